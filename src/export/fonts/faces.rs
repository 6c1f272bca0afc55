//! The built-in typeface, and the system's fonts for scripts that it lacks.

use std::sync::{Arc, LazyLock};

use resvg::usvg::fontdb::{Database, Family, ID, Query, Source};

/// The name of the built-in typeface.
pub const FAMILY: &str = "Inter";
pub const REGULAR: &[u8] = include_bytes!("../../../assets/fonts/Inter-Regular.otf");
pub const BOLD: &[u8] = include_bytes!("../../../assets/fonts/Inter-SemiBold.otf");

/// The built-in typeface is relied on up to here, the end of Unicode's Latin Extended-A.
const LAST_LATIN: char = '\u{17f}';
/// The one letter up to there that the built-in typeface lacks.
const LACKED_LATIN: char = 'ŉ';
/// The further signs that our own texts use, all of which the built-in typeface has.
const OWN_SIGNS: &str = "…–—·×→’";

/// Sans faces for Japanese, Chinese and Korean on Linux, macOS and Windows, the best first.
const EAST_ASIAN_FAMILIES: [&str; 12] = [
    "Noto Sans CJK JP",
    "Noto Sans CJK SC",
    "Source Han Sans",
    "Hiragino Sans",
    "PingFang SC",
    "Yu Gothic",
    "Microsoft YaHei",
    "Malgun Gothic",
    "WenQuanYi Micro Hei",
    "WenQuanYi Zen Hei",
    "IPAGothic",
    "Droid Sans Fallback",
];

static BUILT_IN: LazyLock<Arc<Database>> = LazyLock::new(|| Arc::new(built_in()));
/// Scanning the system's fonts takes a while, so it waits until some text needs them.
static WITH_SYSTEM: LazyLock<Arc<Database>> = LazyLock::new(|| Arc::new(with_system()));

/// Whether a text has a character for which the built-in typeface is not relied on.
pub fn needs_system_fonts(text: &str) -> bool {
    !text.chars().all(is_built_in)
}

fn is_built_in(character: char) -> bool {
    (character <= LAST_LATIN && character != LACKED_LATIN) || OWN_SIGNS.contains(character)
}

/// The fonts to set a text in.
pub fn database_for(text: &str) -> Arc<Database> {
    if needs_system_fonts(text) {
        Arc::clone(&WITH_SYSTEM)
    } else {
        Arc::clone(&BUILT_IN)
    }
}

/// The file contents and face index of up to two installed East Asian fonts.
pub fn fallback_faces() -> Vec<(Vec<u8>, u32)> {
    let mut installed = east_asian_faces(&WITH_SYSTEM)
        .into_iter()
        .filter_map(|id| WITH_SYSTEM.with_face_data(id, |data, index| (data.to_vec(), index)));
    let Some(first) = installed.next() else {
        return Vec::new();
    };
    // Japanese and Chinese may come in two files, or in one collection that is needed only once.
    // A file of the same length is taken to be the same file.
    match installed.next() {
        Some(second) if second.0.len() != first.0.len() => vec![first, second],
        _ => vec![first],
    }
}

fn built_in() -> Database {
    let mut fonts = Database::new();
    for data in [REGULAR, BOLD] {
        fonts.load_font_source(Source::Binary(Arc::new(data)));
    }
    fonts
}

/// The built-in faces, the preferred East Asian ones, and then all others: a missing character is
/// looked for in this order.
fn with_system() -> Database {
    let mut system = Database::new();
    system.load_system_fonts();
    let mut fonts = built_in();
    for id in east_asian_faces(&system) {
        if let Some(face) = system.face(id) {
            fonts.push_face_info(face.clone());
        }
    }
    for face in system.faces() {
        // An installed copy of our own typeface may be another version, with other shapes.
        let is_own_family = face.families.iter().any(|(name, _)| name == FAMILY);
        if !is_own_family {
            fonts.push_face_info(face.clone());
        }
    }
    fonts
}

/// The regular face of each East Asian family among the fonts.
fn east_asian_faces(fonts: &Database) -> Vec<ID> {
    let regular_face = |name| {
        fonts.query(&Query {
            families: &[Family::Name(name)],
            ..Query::default()
        })
    };
    EAST_ASIAN_FAMILIES
        .into_iter()
        .filter_map(regular_face)
        .collect()
}
