//! Bytes → text, whatever encoding and line ends they were saved with.

use encoding_rs::{
    BIG5, EUC_JP, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252,
};

use super::error::InputError;
use crate::model::limits;

pub struct Decoded {
    /// With `\n` for every line end.
    pub text: String,
    pub encoding: &'static Encoding,
    /// The bytes do not prove their encoding.
    pub guessed: bool,
}

/// Those of the languages whose headers are known.
const USUAL: [&Encoding; 5] = [WINDOWS_1252, SHIFT_JIS, GBK, BIG5, EUC_JP];

/// `sense` says how much of the opening of a text is understood, which settles a doubtful encoding.
pub fn decode(bytes: &[u8], sense: impl Fn(&str) -> usize) -> Result<Decoded, InputError> {
    let certain = Encoding::for_bom(bytes)
        .map(|(encoding, _)| encoding)
        .or_else(|| unmarked_unicode(bytes));
    if certain != Some(UTF_8) && bytes.len() as u64 > limits::CONVERTED_BYTES {
        let limit = limits::CONVERTED_BYTES >> 20;
        return Err(InputError::new(format!(
            "a text that is not UTF-8 has a limit of {limit} MB; save it as UTF-8"
        )));
    }
    let encoding = certain.unwrap_or_else(|| legacy_encoding(bytes, sense));
    let (text, _, damaged) = encoding.decode(bytes);
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') {
        return Err(InputError::new("this is not a text file"));
    }
    if let Some(offset) = text.find('\u{fffd}').filter(|_| damaged) {
        let message = format!(
            "these bytes are not valid {}; save the file as UTF-8",
            encoding.name()
        );
        return Err(InputError::new(message).at_offset(text, offset));
    }
    Ok(Decoded {
        text: with_plain_line_ends(text),
        encoding,
        guessed: certain.is_none(),
    })
}

pub fn with_plain_line_ends(mut text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    while let Some((line, rest)) = text.split_once('\r') {
        plain.extend([line, "\n"]);
        text = rest
            .strip_prefix("\r\n")
            .or(rest.strip_prefix('\n'))
            .unwrap_or(rest);
    }
    plain + text
}

/// From the first byte that is not ASCII, enough to tell an encoding by.
fn sample(bytes: &[u8]) -> &[u8] {
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
    &bytes[start..bytes.len().min(start + (256 << 10))]
}

fn unmarked_unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    // Digits and separators in UTF-16 have a zero in every second byte.
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |parity: usize| {
        start
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > start.len() / 8 && odd > 4 * even => Some(UTF_16LE),
        (even, odd) if even > start.len() / 8 && even > 4 * odd => Some(UTF_16BE),
        _ => (str::from_utf8(bytes).is_ok() || is_meant_as_utf8(sample(bytes))).then_some(UTF_8),
    }
}

/// Other encodings seldom form UTF-8 by chance, so a few bad bytes among good ones are damage.
fn is_meant_as_utf8(bytes: &[u8]) -> bool {
    let good: usize = bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count())
        .sum();
    let bad: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    good >= 2 * bad
}

/// A few words give the detector little to go on, so its guess yields to one that makes more sense.
fn legacy_encoding(bytes: &[u8], sense: impl Fn(&str) -> usize) -> &'static Encoding {
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    detector.feed(
        sample(bytes),
        sample(bytes).as_ptr_range().end == bytes.as_ptr_range().end,
    );
    let guess = detector.guess(None, chardetng::Utf8Detection::Deny);
    let merit = |encoding: &&'static Encoding| {
        let opening = encoding.decode(&bytes[..bytes.len().min(16 << 10)]).0;
        (!opening.trim_end_matches('\u{fffd}').contains('\u{fffd}'))
            .then(|| sense(&with_plain_line_ends(&opening)))
    };
    USUAL
        .into_iter()
        .chain([guess])
        .max_by_key(merit)
        .unwrap_or(guess)
}
