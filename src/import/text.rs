//! Bytes → text, whatever encoding and line ends they were saved with.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::error::InputError;

pub struct Decoded {
    /// With `\n` for every line end.
    pub text: String,
    pub encoding: &'static Encoding,
    /// The bytes do not prove their encoding.
    pub guessed: bool,
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, InputError> {
    let certain = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_unicode(bytes));
    let encoding = certain.unwrap_or_else(|| legacy_encoding(bytes));
    let (text, _, damaged) = encoding.decode(bytes);
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') {
        return Err(InputError::new("this is not a text file"));
    }
    if let Some(offset) = text.find('\u{fffd}').filter(|_| damaged) {
        let message = format!("these bytes are not valid {}; save the file as UTF-8", encoding.name());
        return Err(InputError::new(message).at_offset(text, offset));
    }
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    Ok(Decoded { text, encoding, guessed: certain.is_none() })
}

fn unmarked_unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    // Digits and separators in UTF-16 have a zero in every second byte.
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > start.len() / 8 && odd > 4 * even => Some(UTF_16LE),
        (even, odd) if even > start.len() / 8 && even > 4 * odd => Some(UTF_16BE),
        _ => is_meant_as_utf8(bytes).then_some(UTF_8),
    }
}

/// Other encodings seldom form UTF-8 by chance, so a few bad bytes among good ones are damage.
fn is_meant_as_utf8(bytes: &[u8]) -> bool {
    let good: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    let bad: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    good >= 2 * bad
}

fn legacy_encoding(bytes: &[u8]) -> &'static Encoding {
    let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(64);
    let sample = &bytes[start..bytes.len().min(start + (256 << 10))];
    detector.feed(sample, start + sample.len() == bytes.len());
    detector.guess(None, chardetng::Utf8Detection::Deny)
}
