//! Damaged files through every reader.

use std::path::Path;

use fastrand::Rng;
use rayon::prelude::*;

use super::random_scenes::assert_exports;
use crate::export::scene::to_ron;
use crate::import::{self, Content, Options};
use crate::testing::{ods, seeds};

const ODS_CONTENT: &str = r#"<table:table table:name="A"><table:table-row>
    <table:table-cell office:value-type="string"><text:p>Size<text:s text:c="2"/>(cm)</text:p></table:table-cell>
    </table:table-row><table:table-row table:number-rows-repeated="3">
    <table:table-cell table:number-columns-repeated="2" office:value-type="string"><text:p>1x2x3</text:p></table:table-cell>
    </table:table-row></table:table>"#;

const SAMPLES: [(&str, &[u8]); 11] = [
    ("a.ods", ODS_CONTENT.as_bytes()),
    ("a.xls", include_bytes!("../../tests/lists/clean.xls")),
    ("a.ron", include_bytes!("../../scenes/warehouse.ron")),
    ("a.ron", include_bytes!("../../scenes/curved-parts.ron")),
    (
        "a.json",
        include_bytes!("../../tests/fixtures/v1/pallets.json"),
    ),
    (
        "a.json",
        include_bytes!("../../tests/fixtures/v1/circles.json"),
    ),
    (
        "a.json",
        include_bytes!("../../tests/fixtures/v1/rectilinear.json"),
    ),
    (
        "a.csv",
        include_bytes!("../../tests/lists/german-excel.csv"),
    ),
    ("a.csv", include_bytes!("../../tests/lists/japanese.csv")),
    (
        "a.csv",
        "Item,Qty,Size,Weight\n\"A, b\",2 pcs,4' 6\" x 27½in x H 1/2 ft,\"1,200.5 lb\"\n"
            .as_bytes(),
    ),
    ("a.txt", b" 1\n 1 77\n 10 6 16\n 1\n 1 2 1 6 1 8 1 20\n"),
];

/// What is spliced into a file to damage it.
const SPLINTERS: [&str; 18] = [
    "-",
    "0",
    "99999999999",
    "1e308",
    "NaN",
    ".",
    ",",
    "\"",
    "'",
    "/",
    "(",
    ")",
    "[",
    "]",
    "\n",
    "é",
    "x",
    "/*",
];

fn damaged(sample: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut bytes = sample.to_vec();
    for _ in 0..random.u8(1..4) {
        let mut start = random.usize(..bytes.len());
        // Half of the damage lands on a number, where it gets past the syntax.
        let to_next_digit = bytes[start..].iter().position(u8::is_ascii_digit);
        if random.bool() {
            start += to_next_digit.unwrap_or(0);
        }
        let end = (start + random.usize(..3)).min(bytes.len());
        let splinter = SPLINTERS[random.usize(..SPLINTERS.len())];
        bytes.splice(start..end, splinter.bytes());
    }
    bytes
}

/// A file that opens must be fit to write again, and one that does not must say why.
fn opens(seed: u64) -> bool {
    let (name, sample) = SAMPLES[seed as usize % SAMPLES.len()];
    let mut bytes = damaged(sample, &mut Rng::with_seed(seed));
    if name.ends_with(".ods") {
        bytes = ods(&bytes);
    }
    let opened = match import::read(Path::new(name), &bytes, &Options::default()) {
        Ok(opened) => opened,
        Err(error) => {
            let text = error.to_string();
            let says_why = text.replace(name, "").contains(char::is_alphabetic);
            assert!(says_why, "seed {seed}: `{text}` gives no cause");
            return false;
        }
    };
    match opened.content {
        Content::Plan(plan) => assert_exports(&plan, seed),
        Content::Scene(scene) => {
            let error = import::scene::from_ron(&to_ron(&scene)).err();
            assert!(error.is_none(), "seed {seed}: {error:?}");
        }
    }
    true
}

#[test]
fn damaged_files_are_read_or_refused_with_a_cause() {
    let all = seeds(6000);
    let opened = all
        .clone()
        .into_par_iter()
        .filter(|&seed| opens(seed))
        .count();
    let tried = all.count();
    // Either extreme would mean that the damage tests little.
    assert!(
        opened > tried / 50 && opened < tried,
        "{opened} of {tried} opened"
    );
}
