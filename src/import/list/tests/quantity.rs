//! Which column counts the boxes.

use super::support::{assert_contains, figures, notes, read_with};
use crate::import::Options;

/// Two rows of boxes of 50 × 40 × 50 cm, which is 0.1 m³, with further columns from E on.
fn list(headers: &str, [first, second]: [&str; 2]) -> String {
    format!("Name;L cm;W cm;H cm;{headers}\nA;50;40;50;{first}\nB;50;40;50;{second}")
}

fn counts(list: &str) -> Vec<u32> {
    figures(list).iter().map(|row| row.quantity).collect()
}

#[test]
fn the_lists_own_figures_show_which_column_counts_the_boxes() {
    let cases = [
        ("Carton No.;Qty", ["1-12;240", "13~15;60"]),
        ("Ctn from;Ctn to;Qty", ["1;12;240", "13;15;60"]),
        ("Carton qty;CTN;Total pcs", ["24;12;288", "200;3;600"]),
        ("Carton qty;Qty;CBM", ["24;12;1.2", "200;3;0.3"]),
        ("Qty;Pcs/ctn;Total CBM", ["240;20;1.2", "50;20;0.3"]),
        (
            "Qty;Count;Weight kg;Total weight kg",
            ["7;12;5;60", "9;3;8;24"],
        ),
        (
            "Widget qty;Weight kg;Total weight kg",
            ["12;5;60", "3;8;24"],
        ),
        ("Photos qty;Qty shipped", ["6;12", "11;3"]),
        ("Qtd;Volumes", ["240;12", "60;3"]),
        ("Qty;Unit;Pcs/ctn", ["12;CTN;6", "3;CTN;3"]),
        ("Qty;No. of cartons", ["240;12", "60;3"]),
    ];
    for (headers, values) in cases {
        let list = list(headers, values);
        assert_eq!(counts(&list), [12, 3], "{headers}");
        assert!(!notes(&list).contains("Warning"), "{}", notes(&list));
    }
}

#[test]
fn a_second_possible_reading_is_named_with_the_option_that_chooses_it() {
    let cases = [
        (
            "Qty;Pcs/ctn",
            ["250;24", "48;24"],
            [11, 2],
            "quantity=E",
            [250, 48],
        ),
        (
            "Qty ordered;Qty shipped",
            ["5;4", "5;2"],
            [4, 2],
            "quantity=E",
            [5, 5],
        ),
        ("Photos qty", ["6", "11"], [1, 1], "quantity=E", [6, 11]),
        (
            "Qty;Pcs/ctn",
            ["240;20", "60;20"],
            [12, 3],
            "quantity=E",
            [240, 60],
        ),
        (
            "Carton no.;Qty",
            ["1;24", "2;36"],
            [1, 1],
            "quantity=F",
            [24, 36],
        ),
        (
            "Qty;Qty to ship",
            ["9;4", "9;2"],
            [4, 2],
            "quantity=E",
            [9, 9],
        ),
    ];
    for (headers, values, taken, choice, chosen) in cases {
        let list = list(headers, values);
        assert_eq!(counts(&list), taken, "{headers}");
        assert_contains(&notes(&list), &format!("--column {choice}"));
        let options = Options {
            columns: vec![choice.parse().expect("it is a choice")],
            ..Options::default()
        };
        let cargo = read_with(&list, &options).cargo;
        assert_eq!([0, 1].map(|row| cargo[row].item.quantity), chosen);
    }
}

#[test]
fn a_carton_of_garments_does_not_weigh_what_one_garment_does() {
    let headers = "Cartons;Pcs;Unit weight kg;Total weight kg";
    let rows = figures(&list(headers, ["2;40;0.5;20", "3;30;2;60"]));
    assert_eq!([rows[0].kilograms, rows[1].kilograms], [10.0, 20.0]);
}

#[test]
fn a_weight_that_may_be_of_the_row_as_its_volume_is_brings_a_warning() {
    let warned = |weight| {
        notes(&list(
            "Cartons;GW kg;CBM",
            [&format!("10;{weight};1"), "1;9;0.1"],
        ))
    };
    assert_contains(&warned(150), "--column total_weight=F");
    assert!(!warned(15).contains("Warning"));
}
