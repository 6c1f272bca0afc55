//! Works out which encoding a text was saved in.

use std::borrow::Cow;
use std::char::REPLACEMENT_CHARACTER;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_JP, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250,
    WINDOWS_1252,
};

use oem_cp::code_table::DECODING_TABLE_CP850;

use super::plausibility::oddness;

/// The legacy encodings of the languages in which a cargo list's headers are understood, the
/// commonest first.
const LIKELY_ENCODINGS: [TextEncoding; 8] = [
    TextEncoding::Web(WINDOWS_1252),
    TextEncoding::Web(GBK),
    TextEncoding::Web(SHIFT_JIS),
    TextEncoding::Web(WINDOWS_1250),
    TextEncoding::Web(MACINTOSH),
    TextEncoding::Dos,
    TextEncoding::Web(BIG5),
    TextEncoding::Web(EUC_JP),
];
/// A right reading may have this share of unlikely characters, and is not held to be worse for it.
const TOLERATED_ODDNESS: f64 = 0.15;

/// The size of the sample that an encoding is told by. More would only take longer.
const SAMPLE_BYTES: usize = 256 << 10;
/// The sample starts this far before the first byte that is not ASCII, to include its whole word.
const SAMPLE_LEAD_BYTES: usize = 64;
/// How much of the start of a text is decoded in each candidate encoding. It holds the header.
const TRIAL_BYTES: usize = 16 << 10;

/// How much of the start of a text is searched for the zero bytes of UTF-16.
const UTF16_PROBE_BYTES: usize = 4096;
/// In UTF-16, more than one byte in this many is taken to be the zero half of an ASCII character.
const UTF16_BYTES_PER_ZERO: usize = 8;
/// Those zeros must outnumber the zeros in the other half by this factor, unlike in a binary file.
const UTF16_ZERO_MAJORITY: usize = 4;

/// Damaged UTF-8 still has at least this many sound characters beyond ASCII for each bad byte.
const UTF8_CHARACTERS_PER_BAD_BYTE: usize = 2;

#[derive(Clone, Copy, PartialEq)]
pub enum TextEncoding {
    /// One of those that web browsers know.
    Web(&'static Encoding),
    /// Code page 850, in which Excel saves "CSV (MS-DOS)" in Western Europe.
    Dos,
}

impl TextEncoding {
    pub fn name(self) -> &'static str {
        match self {
            Self::Web(encoding) => encoding.name(),
            Self::Dos => "code page 850 (MS-DOS)",
        }
    }

    /// The text, and whether any bytes were not valid.
    pub fn decode(self, bytes: &[u8]) -> (Cow<'_, str>, bool) {
        match self {
            Self::Web(encoding) => {
                let (text, _, is_damaged) = encoding.decode(bytes);
                (text, is_damaged)
            }
            Self::Dos => {
                let text = oem_cp::decode_string_complete_table(bytes, &DECODING_TABLE_CP850);
                (text.into(), false)
            }
        }
    }

    /// An encoding that is used for the same languages, by which a reading is judged.
    fn of_same_languages(self) -> &'static Encoding {
        match self {
            Self::Web(encoding) => encoding,
            Self::Dos => WINDOWS_1252,
        }
    }
}

/// UTF-8 or UTF-16, if a byte order mark or the bytes themselves show it.
pub fn detect_unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    if let Some(encoding) = detect_utf16(bytes) {
        return Some(encoding);
    }
    let is_utf8 = str::from_utf8(bytes).is_ok() || is_meant_as_utf8(sample(bytes));
    is_utf8.then_some(UTF_8)
}

/// Digits and separators in UTF-16 have a zero in every second byte, which also shows byte order.
fn detect_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let probe = &bytes[..bytes.len().min(UTF16_PROBE_BYTES)];
    let zeros_from = |first: usize| {
        let every_second = probe.iter().skip(first).step_by(2);
        every_second.filter(|&&byte| byte == 0).count()
    };
    let is_high_half = |zeros: usize, other_zeros: usize| {
        zeros > probe.len() / UTF16_BYTES_PER_ZERO && zeros > UTF16_ZERO_MAJORITY * other_zeros
    };
    let even_zeros = zeros_from(0);
    let odd_zeros = zeros_from(1);
    if is_high_half(odd_zeros, even_zeros) {
        Some(UTF_16LE)
    } else if is_high_half(even_zeros, odd_zeros) {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// Other encodings seldom form UTF-8 by chance, so a few bad bytes among good ones are damage.
fn is_meant_as_utf8(bytes: &[u8]) -> bool {
    let mut sound_characters = 0;
    let mut bad_bytes = 0;
    for chunk in bytes.utf8_chunks() {
        sound_characters += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad_bytes += chunk.invalid().len();
    }
    sound_characters >= UTF8_CHARACTERS_PER_BAD_BYTE * bad_bytes
}

/// The likeliest encoding of a text that is not Unicode.
///
/// A few words give a statistical detector little to go on. So its guess is tried beside the likely
/// encodings. The one wins in which the start of the text gets the best `score`, and of those the one
/// in which it looks least odd.
pub fn guess_legacy(bytes: &[u8], score: impl Fn(&str) -> usize) -> TextEncoding {
    let trial = |encoding: TextEncoding| {
        let start = decode_start(encoding, bytes)?;
        let beyond_ascii = decode_start(encoding, sample(bytes))?;
        let oddness = oddness(&beyond_ascii, encoding.of_same_languages()).max(TOLERATED_ODDNESS);
        Some((score(&start), -oddness))
    };
    // The detector's guess comes first, so that it wins a tie.
    let detected = TextEncoding::Web(detect_by_statistics(bytes));
    let mut best = (detected, trial(detected));
    for encoding in LIKELY_ENCODINGS {
        let result = trial(encoding);
        if result > best.1 {
            best = (encoding, result);
        }
    }
    best.0
}

/// `None` if the bytes are not valid in this encoding.
fn decode_start(encoding: TextEncoding, bytes: &[u8]) -> Option<String> {
    let (text, _) = encoding.decode(&bytes[..bytes.len().min(TRIAL_BYTES)]);
    // The last character may only be broken because the trial ends inside it.
    let text = text.trim_end_matches(REPLACEMENT_CHARACTER);
    (!text.contains(REPLACEMENT_CHARACTER)).then(|| text.into())
}

fn detect_by_statistics(bytes: &[u8]) -> &'static Encoding {
    let sample = sample(bytes);
    let reaches_end = sample.as_ptr_range().end == bytes.as_ptr_range().end;
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, reaches_end);
    detector.guess(None, Utf8Detection::Deny)
}

/// The part of a text that shows its encoding, which starts where it first leaves ASCII.
fn sample(bytes: &[u8]) -> &[u8] {
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(SAMPLE_LEAD_BYTES);
    let end = bytes.len().min(start + SAMPLE_BYTES);
    &bytes[start..end]
}
