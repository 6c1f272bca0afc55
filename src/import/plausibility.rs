//! How much a text looks as if it was decoded in the wrong encoding.
//!
//! The wrong encoding gives rare characters, symbols within words, and capitals after small letters.

use std::ops::RangeInclusive;

use encoding_rs::{BIG5, EUC_JP, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};

const HANGUL: RangeInclusive<char> = '\u{ac00}'..='\u{d7a3}';
const HAN: RangeInclusive<char> = '\u{4e00}'..='\u{9fff}';
const KANA: RangeInclusive<char> = '\u{3041}'..='\u{30ff}';
const HALF_WIDTH_KANA: RangeInclusive<char> = '\u{ff61}'..='\u{ff9f}';
const EAST_ASIAN_SIGNS: [RangeInclusive<char>; 2] =
    ['\u{3000}'..='\u{303f}', '\u{ff01}'..='\u{ff5e}'];
/// Accented Latin letters end here.
const LAST_LATIN: char = '\u{24f}';

/// The signs beyond ASCII that cargo lists have between their words.
const USUAL_SIGNS: &str = "°×²³½¼¾€£¥§±µ®™©–—‘’“”„«»…·•\u{a0}";
/// Letters that are rare in the languages which Windows-1252 is used for.
const RARE_IN_THE_WEST: &str = "ŠšŽžŸƒˆªºÐðÞþÝý";

// A Hangul syllable is numbered by its first consonant, its vowel and its last consonant, if any.
const VOWELS: u32 = 21;
const LAST_CONSONANTS: u32 = 28;
/// The doubled consonants.
const RARE_FIRST_CONSONANTS: [u32; 5] = [1, 4, 8, 10, 13];
/// a, ae, eo, e, yeo, o, wa, yo, u, yu, eu and i.
const COMMON_VOWELS: [u32; 12] = [0, 1, 4, 5, 6, 8, 9, 12, 13, 17, 18, 20];
/// None, k, n, l, m, p, s and ng.
const COMMON_LAST_CONSONANTS: [u32; 8] = [0, 1, 4, 8, 16, 17, 19, 21];

/// The share of the characters beyond ASCII that are unlikely where they stand.
pub fn oddness(text: &str, encoding: &'static Encoding) -> f64 {
    let characters: Vec<_> = [' '].into_iter().chain(text.chars()).chain([' ']).collect();
    let judge = Judge {
        encoding,
        has_kana: text.contains(|c| KANA.contains(&c)),
    };
    let mut judged = 0_u32;
    let mut odd = 0_u32;
    for &[before, own, after] in characters.array_windows() {
        if !own.is_ascii() {
            judged += 1;
            odd += u32::from(!judge.is_likely(before, own, after));
        }
    }
    f64::from(odd) / f64::from(judged.max(1))
}

struct Judge {
    encoding: &'static Encoding,
    has_kana: bool,
}

impl Judge {
    fn is_likely(&self, before: char, own: char, after: char) -> bool {
        let is_in_latin_word = before.is_ascii_lowercase() || after.is_ascii_lowercase();
        if HANGUL.contains(&own) {
            is_common_syllable(own)
        } else if HAN.contains(&own) {
            !before.is_ascii_lowercase() && self.is_common_han(own)
        } else if HALF_WIDTH_KANA.contains(&own) {
            // Chinese bytes give these too, but mixed with other characters.
            [before, after]
                .iter()
                .all(|c| c.is_ascii() || HALF_WIDTH_KANA.contains(c))
                && !is_in_latin_word
                && !(before.is_ascii_alphabetic() && after.is_ascii())
        } else if KANA.contains(&own) || EAST_ASIAN_SIGNS.iter().any(|signs| signs.contains(&own)) {
            true
        } else if !own.is_alphabetic() {
            let splits_a_word = before.is_alphabetic() && after.is_alphabetic();
            USUAL_SIGNS.contains(own) && (!splits_a_word || matches!(own, '’' | '×' | '\u{a0}'))
        } else if own.is_uppercase() && is_within_small_letters(before, after) {
            false
        } else if own <= LAST_LATIN {
            let is_among_accents = !before.is_ascii() && !after.is_ascii();
            let is_ordinal = matches!(own, 'º' | 'ª') && matches!(before, 'N' | 'n' | '0'..='9');
            let is_rare =
                self.encoding == WINDOWS_1252 && RARE_IN_THE_WEST.contains(own) && !is_ordinal;
            !is_among_accents && !is_rare
        } else {
            !is_in_latin_word
        }
    }

    /// Each national standard puts its commonest characters first.
    fn is_common_han(&self, character: char) -> bool {
        let text = character.to_string();
        let (bytes, ..) = self.encoding.encode(&text);
        let [first, second] = bytes[..] else {
            return false;
        };
        match self.encoding {
            encoding if encoding == GBK => (0xb0..=0xd7).contains(&first) && second >= 0xa1,
            encoding if encoding == BIG5 => (0xa4..=0xc6).contains(&first),
            encoding if encoding == SHIFT_JIS => (0x88..=0x98).contains(&first),
            // With no kana, such bytes are far more often Chinese.
            encoding if encoding == EUC_JP => (0xb0..=0xcf).contains(&first) && self.has_kana,
            _ => false,
        }
    }
}

/// Whether a capital between these two would stand inside a word that is not all capitals.
fn is_within_small_letters(before: char, after: char) -> bool {
    before.is_lowercase() || (before.is_uppercase() && after.is_lowercase())
}

/// Nearly all Korean text is made of such syllables, but under half of those that Chinese bytes give.
fn is_common_syllable(syllable: char) -> bool {
    let number = u32::from(syllable) - u32::from(*HANGUL.start());
    let first = number / LAST_CONSONANTS / VOWELS;
    let vowel = number / LAST_CONSONANTS % VOWELS;
    let last = number % LAST_CONSONANTS;
    !RARE_FIRST_CONSONANTS.contains(&first)
        && COMMON_VOWELS.contains(&vowel)
        && COMMON_LAST_CONSONANTS.contains(&last)
}
