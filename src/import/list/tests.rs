use super::*;
use crate::model::{LengthUnit, Orientation, Stop, Weight};

fn reading(text: &str, options: &Options) -> Result<Reading, String> {
    List::from_text("list", text, options)
        .and_then(|list| list.read(options))
        .map_err(|error| error.to_string())
}

/// Each row as its quantity, its sides in mm and its weight in kg.
fn rows(text: &str) -> Vec<(u32, [f64; 3], f64)> {
    let row = |cargo: &Cargo| {
        (
            cargo.item.quantity,
            cargo.size.map(|side| LengthUnit::Mm.value(side)),
            cargo.weight.as_f64() / 1e9,
        )
    };
    reading(text, &Options::default())
        .unwrap_or_else(|error| panic!("{text:.300}\n{error}"))
        .cargo
        .iter()
        .map(row)
        .collect()
}

fn notes(list: &str) -> String {
    reading(list, &Options::default())
        .expect("it is read")
        .notes
        .iter()
        .map(ToString::to_string)
        .collect()
}

#[test]
fn headers_are_understood_in_six_languages_and_many_layouts() {
    let lists = [
        "Qty,Height (cm),Width (cm),Length (cm),Gross weight (kg),Net weight (kg)\n4,100,80,120,7.5,6",
        "sep=|\nANZAHL | Länge in cm | Breite in cm | Höhe in cm | Gewicht in kg\n4 | 120 | 80 | 100 | 7,5",
        "Désignation;Qté;L (m);l (m);H (m);Poids total (kg)\nCaisse;4;1,2;0,8;1;30",
        "Descripción\tBultos\tUnidades\tLargo (cm)\tAncho (cm)\tAlto (cm)\tPeso bruto (kg)\nCaja\t4\t96\t120\t80\t100\t7,5",
        "品名,数量,奥行(mm),幅(mm),高さ(mm),重量(kg)\n箱,４,１２００,800,1000,7.5",
        "货物名称,数量,箱数,外箱尺寸(cm),净重(kg),毛重(kg)\n椅子,96,4,120*80*100,6,7.5",
        "Item,Count,Dimensions,Weight\nCrate,4 pcs,1.2 m x 80 cm x 1000 mm,7500 g",
        "Item,Qty,Size LxHxW (cm),Wt (kg)\nCrate,4,120 x 100 x 80,7.5",
        "Item,Qty,Dimensions (cm),,,Weight\n,,L,W,H,kg\nCrate,4,120,80,100,7.5",
        "Invoice no.:,PL-42\nName,CTNS,Qty (pcs),Size (cm),G.W./CTN (kg)\nCrate,4,96,120x80x100,7.5",
        "Order 17\nAll dimensions in cm\n\nname,qty,length,width,height,weight kg\nCrate,4,120,80,100,7.5\nSigned: A. Clerk",
        "name,qty,length,width,height,unit,weightKg\nCrate,4,120,80,100,cm,7.5\nNone,0,1,1,1,cm,1",
        "name,qty,length (cm),width (cm),height (cm),weight (kg)\n,pcs,cm,cm,cm,kg\nCrate,4,120,80,100,7.5",
        "name,qty,l cm,w cm,h cm,weight kg\nCrate,4,120,80,100,7.5\nTotal,4,120,80,100,7.5",
        "name,qty,l cm,w cm,h cm,weight kg\nTotal gym,4,120,80,100,30\nTotal,4,,,,30",
    ];
    for list in lists {
        assert_eq!(rows(list), [(4, [1200.0, 800.0, 1000.0], 7.5)], "{list}");
    }
}

#[test]
fn numbers_are_read_as_typed() {
    let cases = [
        ("27 1/2", 698.5),
        ("27½", 698.5),
        ("27-1/2\"", 698.5),
        ("3/4", 19.05),
        ("4' 6\"", 1371.6),
        ("4ft 6in", 1371.6),
        ("2'", 609.6),
        ("1 200 mm", 1200.0),
        ("1'200mm", 1200.0),
        ("1.200,5 mm", 1200.5),
        ("1,200.5 mm", 1200.5),
        ("1e1", 254.0),
    ];
    for (typed, millimetres) in cases {
        assert_eq!(
            rows(&format!("L (in)\tW (in)\tH (in)\n{typed}\t1\t1"))[0].1[0],
            millimetres,
            "{typed}"
        );
    }
}

#[test]
fn two_readings_are_refused_with_the_option_that_settles_them() {
    let list = "length mm;width mm;height mm\n1.200;800;900";
    assert!(
        reading(list, &Options::default())
            .is_err_and(|error| error.contains("row 2, column A") && error.contains("--decimal"))
    );
    let settled = reading(
        list,
        &Options {
            decimal: Some(Decimal::Comma),
            ..Options::default()
        },
    );
    assert!(
        settled.is_ok_and(|reading| reading.cargo[0].size[0] == crate::model::Length::mm(1200))
    );
    assert!(
        reading("l cm,w cm,h cm,weight\n1,1,1,1", &Options::default())
            .is_err_and(|error| error.contains("--weight-unit"))
    );
    assert!(
        reading("l cm,w cm,h cm\n1,5,1,1", &Options::default())
            .is_err_and(|error| error.contains("more cells than the header"))
    );
}

#[test]
fn columns_can_be_named_by_header_or_letter() {
    let options = |choices: &[&str]| Options {
        columns: choices
            .iter()
            .map(|choice| choice.parse().expect("a choice"))
            .collect(),
        unit: Some(LengthUnit::Cm),
        ..Options::default()
    };
    for (list, choices) in [
        (
            "foo,bar,baz\n3,2,1",
            ["length=baz", "width=BAR", "height=foo"],
        ),
        ("3,2,1", ["length=C", "width=B", "height=A"]),
    ] {
        assert!(
            reading(list, &options(&[])).is_err_and(|error| error.contains("--column length="))
        );
        assert_eq!(
            reading(list, &options(&choices)).expect("it is read").cargo[0].size,
            [1, 2, 3].map(crate::testing::cm)
        );
    }
}

#[test]
fn every_cargo_field_can_be_a_column() {
    let list = "name,l cm,w cm,h cm,orientation,gerbable,max load kg,nur Boden,stop,priority,colour,pallet\nA,1,2,3,any,non,5,ja,2,-1,red,eur";
    let cargo = &reading(list, &Options::default())
        .expect("it is read")
        .cargo[0];
    let handling = crate::model::Handling {
        stop: Stop(2),
        priority: -1,
        stackable: false,
        max_load: Some(Weight::kg(5)),
        floor_only: true,
    };
    assert_eq!(
        (
            cargo.orientation,
            cargo.handling,
            cargo.item.colour.to_string()
        ),
        (Orientation::Any, handling, "#e5484d".into())
    );
    assert!(
        cargo
            .pallet
            .as_ref()
            .is_some_and(|pallet| pallet.name == "eur")
    );
}

#[test]
fn wrong_totals_and_absurd_sizes_are_warned_of() {
    assert!(
        notes("name,qty,l cm,w cm,h cm\nA,4,50,50,50\nTotal,5,,,")
            .contains("total is 5 pieces, but its rows add up to 4")
    );
    assert!(notes("name,l m,w m,h m\nA,120,80,100").contains("check the unit"));
    assert!(notes("name,l cm,w cm,h cm\nA,1200,800,1000").contains("check the unit"));
    assert!(notes("l cm,w cm,h cm,weight kg\n50,50,50,").contains("no weight in 1 row"));
    assert!(!notes("name,qty,l cm,w cm,h cm\nA,4,50,50,50\nTotal,4,,,").contains("Warning"));
}

#[test]
fn a_stray_byte_does_not_turn_utf_8_into_another_encoding() {
    let bytes = ["name\nStühle, Bänke\n".as_bytes(), b"\xff"].concat();
    let error = crate::import::text::decode(&bytes, sense)
        .err()
        .expect("it is refused")
        .to_string();
    assert!(error.contains("not valid UTF-8"), "{error}");
}

#[test]
fn a_header_that_is_nearly_known_is_pointed_out() {
    let notes = notes("l cm,w cm,h cm,Quantiy,Fragile,Country\n50,50,50,20,yes,DE");
    assert!(
        notes.contains("--column quantity=D") && notes.contains("--column not_stackable=E"),
        "{notes}"
    );
    assert_eq!(notes.matches("Warning").count(), 2, "{notes}");
    let refusal = reading("name,w cm,h cm,Lenght cm\nA,1,1,1", &Options::default());
    assert!(refusal.is_err_and(|error| error.contains("--column length=D")));
}

#[test]
fn a_short_list_is_read_in_the_encoding_that_explains_its_header() {
    let lists = [
        (
            "品名,数量,长(cm),宽(cm),高(cm)\n椅子,4,120,80,100",
            encoding_rs::GBK,
        ),
        (
            "品名,數量,長(cm),寬(cm),高(cm)\n椅子,4,120,80,100",
            encoding_rs::BIG5,
        ),
        (
            "品名,数量,長さ(cm),幅(cm),高さ(cm)\n箱,4,120,80,100",
            encoding_rs::SHIFT_JIS,
        ),
        (
            "name,l cm,w cm,h cm\nХолодильник большой,120,80,100",
            encoding_rs::WINDOWS_1251,
        ),
    ];
    for (list, encoding) in lists {
        let decoded = crate::import::text::decode(&encoding.encode(list).0, sense);
        assert_eq!(decoded.map(|decoded| decoded.text), Ok(list.into()));
    }
}

#[test]
fn a_whole_spreadsheet_of_empty_cells_is_no_burden() {
    let list = format!("l cm,w cm,h cm,,\n1,2,3,,\n{}", ",,,,\n".repeat(1_048_574));
    assert_eq!(rows(&list), [(1, [10.0, 20.0, 30.0], 0.0)]);
}

#[test]
fn the_repeats_of_an_ods_are_counted_before_they_are_made() {
    let rows_read = |rows: u32, cell: &str| {
        let row = format!(
            r#"<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>"#
        );
        let bytes = crate::testing::ods(
            format!(r#"<table:table table:name="A">{row}</table:table>"#).as_bytes(),
        );
        List::from_workbook("a", &bytes)
            .map(|list| list.tables[0].rows.len())
            .map_err(|error| error.to_string())
    };
    let empty = r#"<table:table-cell table:number-columns-repeated="16000"/>"#;
    let filled = empty.replace("/>", r#" office:value="1"/>"#);
    assert_eq!(
        [rows_read(1_000_000, empty), rows_read(3, &filled)],
        [Ok(0), Ok(3)]
    );
    assert!(
        rows_read(6000, &filled).is_err_and(|error| error.contains("limit of 5,000,000 cells"))
    );
    let long = format!(
        r#"<table:table-cell office:string-value="{}"/>"#,
        "x".repeat(30_000)
    );
    assert!(rows_read(1_000_000, &long).is_err_and(|error| error.contains("bytes of text")));
}

/// Two rows of 4 and 2 boxes, with more columns.
fn with_columns(headers: &str, [first, second]: [&str; 2]) -> String {
    format!("Name;L cm;W cm;H cm;Qty;{headers}\nA;60;40;30;4;{first}\nB;60;40;30;2;{second}")
}

fn cargo(list: &str) -> Vec<Cargo> {
    reading(list, &Options::default())
        .unwrap_or_else(|error| panic!("{list}\n{error}"))
        .cargo
}

#[test]
fn the_word_in_is_not_the_inch() {
    let under = |line: &str| format!("{line}\nName;Length;Width;Height\nA;60;40;30");
    assert_eq!(
        rows(&under("Dimensions in cm, weight in kg"))[0].1[0],
        600.0
    );
    for inches in [
        "Dimensions in inches",
        "Sizes (in)",
        "Size unit:;in;Weight unit:;lb",
    ] {
        assert_eq!(rows(&under(inches))[0].1[0], 1524.0, "{inches}");
    }
    for list in [
        &under("Size run for store in Leeds"),
        "Length in transit;Width;Height\n1;2;3",
    ] {
        assert!(
            reading(list, &Options::default()).is_err_and(|error| error.contains("--unit")),
            "{list}"
        );
    }
}

#[test]
fn a_negated_header_means_the_opposite() {
    let first = |header: &str| cargo(&with_columns(header, ["yes", "no"])).remove(0);
    for header in [
        "No stacking",
        "Stacking not allowed",
        "Nicht stapeln",
        "Ne pas gerber",
    ] {
        assert!(!first(header).handling.stackable, "{header}");
    }
    assert!(
        [
            "Stackable (yes/no)",
            "Gerbable (oui/non)",
            "Stackable or not"
        ]
        .iter()
        .all(|header| first(header).handling.stackable)
    );
    assert!(first("Do not tilt").must_stay_upright() && first("Nicht kippbar").must_stay_upright());
    assert!(!first("Not on floor").handling.floor_only);
}

#[test]
fn other_columns_neither_replace_the_quantity_nor_refuse_the_list() {
    let columns = [
        ("Carton", ["101", "102"]),
        ("Boxes per pallet", ["12", "12"]),
        ("Package", ["Carton", "Crate"]),
        ("Drop off address", ["12 Main Street", "Dock Road"]),
        ("Priority", ["High", "Low"]),
        ("Size", ["XL", "42"]),
        ("Pallet", ["P1", "P2"]),
        ("Max stack", ["3", "1"]),
        ("Long description", ["big thing", "small thing"]),
    ];
    for (header, values) in columns {
        assert_eq!(
            rows(&with_columns(header, values)),
            [4, 2].map(|count| (count, [600.0, 400.0, 300.0], 0.0)),
            "{header}"
        );
    }
    assert_eq!(rows(&with_columns("CTN", ["7", "8"]))[0].0, 7);
    assert!(notes(&with_columns("Priority", ["High", "Low"])).contains("--column priority=F"));
    assert!(notes(&with_columns("Pallets", ["1", "1"])).contains("--column quantity=E"));
}

#[test]
fn blanks_are_read_as_their_neighbours_suggest() {
    let stackable = |values| {
        Vec::from_iter(
            cargo(&with_columns("Stackable", values))
                .iter()
                .map(|own| own.handling.stackable),
        )
    };
    assert_eq!(
        [stackable(["x", ""]), stackable(["no", ""])],
        [[true, false], [false, true]]
    );
    let weights = rows(&with_columns("Weight kg;Total weight kg", ["5;20", ";50"]));
    assert_eq!([weights[0].2, weights[1].2], [5.0, 25.0]);
}

#[test]
fn a_cell_merged_down_holds_for_each_row() -> Result<(), Box<dyn std::error::Error>> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook
        .add_worksheet()
        .write_row(0, 0, ["L cm", "W cm", "H cm", "Stop"])?;
    sheet.write_row_matrix(1, 0, [[1, 2, 3]; 3])?.merge_range(
        1,
        3,
        2,
        3,
        "2",
        &Default::default(),
    )?;
    let cargo = List::from_workbook("a", &workbook.save_to_buffer()?)?
        .read(&Options::default())?
        .cargo;
    assert_eq!(
        Vec::from_iter(cargo.iter().map(|cargo| cargo.handling.stop)),
        [Stop(2), Stop(2), Stop::END]
    );
    Ok(())
}

#[test]
fn rows_are_not_lost_or_shifted_in_silence() {
    let stray = "Name,L cm,W cm,H cm,Qty\n\"Sofa,200,90,80,2\nBed,200,90,40,9\nTV 55\",100,40,50,3";
    assert!(
        reading(stray, &Options::default())
            .is_err_and(|error| error.starts_with("row 2: a quote opens"))
    );
    assert_eq!(
        rows("Name,L cm,W cm,H cm,Qty\n\"Sofa, 3 seats,\nred\",200,90,80,2").len(),
        1
    );
    assert!(notes("Name;L cm;W cm;H cm;Qty\nA;1;20;30;40;5").contains("may have slipped: 2"));
    assert!(!notes(&(with_columns("", ["", ""]) + "\nSubtotal;;;;2")).contains("Warning"));
    assert_eq!(
        rows("Size W x H x L (cm)\n40x30x120")[0].1,
        [1200.0, 400.0, 300.0]
    );
    let tons = with_columns("Weight (tons);Max load (kg)", ["1.5;9", "1;9"]);
    assert!(
        reading(&tons, &Options::default()).is_err_and(|error| error.contains("--weight-unit t"))
    );
}
