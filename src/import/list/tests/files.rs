//! Encodings, quotes, workbooks and the limits on their size.

use super::support::{Figures, assert_contains, figures, refusal};
use crate::import::list::{List, header_score_of_text};
use crate::import::{Options, text};
use crate::model::{Length, Stop};
use crate::testing;

#[test]
fn a_stray_byte_does_not_turn_utf_8_into_another_encoding() {
    let bytes = ["name\nStühle, Bänke\n".as_bytes(), b"\xff"].concat();
    let error = text::decode(&bytes, header_score_of_text)
        .err()
        .expect("it is refused");
    assert_contains(&error.to_string(), "not valid UTF-8");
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
        let (bytes, _, _) = encoding.encode(list);
        let decoded = text::decode(&bytes, header_score_of_text).expect("it is decoded");
        assert_eq!(decoded.text, list);
    }
}

#[test]
fn a_few_names_under_an_english_header_show_their_encoding() {
    use encoding_rs::*;
    let cases = [
        (GBK, "茶杯 毛巾 风扇"),
        (GBK, "椅子 桌子"),
        (GBK, "玻璃瓶 纸箱 电机 灯具"),
        (BIG5, "電腦 螢幕 鍵盤"),
        (SHIFT_JIS, "椅子 テーブル 冷蔵庫"),
        (SHIFT_JIS, "ﾀﾞﾝﾎﾞｰﾙ ﾊﾟﾚｯﾄ ﾃｰﾌﾞﾙ"),
        (EUC_KR, "의자 냉장고 세탁기 선풍기"),
        (MACINTOSH, "Crème Café Pâté"),
        (MACINTOSH, "Möbel Stühle Bänke"),
        (MACINTOSH, "Jamón Piñas"),
        (WINDOWS_1252, "Crème Café Pâté"),
        (WINDOWS_1252, "Größe Stühle"),
        (WINDOWS_1252, "Nº5 Nº7"),
        (WINDOWS_1252, "Louça Algodão"),
        (WINDOWS_1250, "Krzesło Łóżko Półka"),
        (WINDOWS_1251, "Стул Холодильник"),
    ];
    for (encoding, names) in cases {
        let rows = names.split(' ').map(|name| format!("\n{name},60,40,30"));
        let list = format!("Name,L cm,W cm,H cm{}", rows.collect::<String>());
        let decoded =
            text::decode(&encoding.encode(&list).0, header_score_of_text).expect("it is decoded");
        assert_eq!(decoded.text, list, "{}", encoding.name());
    }
}

#[test]
fn a_list_saved_for_ms_dos_keeps_its_accents() {
    for list in [
        "Name;Länge;Breite;Höhe;Stück\nStühle;60;40;30;2",
        "Name,L cm,W cm,H cm\nCrème brûlée,60,40,30\nPâté,60,40,30",
    ] {
        let bytes = oem_cp::encode_string_lossy(list, &oem_cp::code_table::ENCODING_TABLE_CP850);
        assert_eq!(
            text::decode(&bytes, header_score_of_text)
                .expect("it is decoded")
                .text,
            list
        );
    }
}

#[test]
fn a_stray_quote_does_not_swallow_rows() {
    let stray = "Name,L cm,W cm,H cm,Qty\n\"Sofa,200,90,80,2\nBed,200,90,40,9\nTV 55\",100,40,50,3";
    let message = refusal(stray);
    assert!(message.starts_with("row 2: a quote opens"), "{message}");

    let name_of_two_lines = "Name,L cm,W cm,H cm,Qty\n\"Sofa, 3 seats,\nred\",200,90,80,2";
    assert_eq!(figures(name_of_two_lines).len(), 1);
}

#[test]
fn a_whole_spreadsheet_of_empty_cells_is_no_burden() {
    let list = format!("l cm,w cm,h cm,,\n1,2,3,,\n{}", ",,,,\n".repeat(1_048_574));
    let only_row = Figures {
        quantity: 1,
        millimetres: [10.0, 20.0, 30.0],
        kilograms: 0.0,
    };
    assert_eq!(figures(&list), [only_row]);
}

/// The markup of a row of an ods that is repeated.
fn ods_row(repeats: u32, cells: &str) -> String {
    format!(r#"<table:table-row table:number-rows-repeated="{repeats}">{cells}</table:table-row>"#)
}

/// Opens an ods with these rows, and gives the number of rows read or the error's message.
fn count_ods_rows(rows: &str) -> Result<usize, String> {
    let sheet = format!(r#"<table:table table:name="A">{rows}</table:table>"#);
    match List::from_workbook("a", &testing::ods(sheet.as_bytes())) {
        Ok(list) => Ok(list.tables[0].rows.len()),
        Err(error) => Err(error.to_string()),
    }
}

#[test]
fn the_repeats_of_an_ods_are_counted_before_they_are_made() {
    let empty = r#"<table:table-cell table:number-columns-repeated="16000"/>"#;
    assert_eq!(count_ods_rows(&ods_row(1_000_000, empty)), Ok(0));

    let filled = empty.replace("/>", r#" office:value="1"/>"#);
    assert_eq!(count_ods_rows(&ods_row(3, &filled)), Ok(3));
    let message = count_ods_rows(&ods_row(6000, &filled)).expect_err("it is refused");
    assert_contains(&message, "limit of 5,000,000 cells");

    let long_text = "x".repeat(30_000);
    let long = format!(r#"<table:table-cell office:string-value="{long_text}"/>"#);
    let message = count_ods_rows(&ods_row(1_000_000, &long)).expect_err("it is refused");
    assert_contains(&message, "bytes of text");
}

#[test]
fn an_ods_with_more_cells_than_an_integer_holds_is_over_the_limit() {
    let empty_rows = ods_row(5_000_000, "").repeat(1000);
    let empty_cells = r#"<table:table-cell table:number-columns-repeated="5000000"/>"#.repeat(1000);
    let last_row = ods_row(
        1,
        &(empty_cells + r#"<table:table-cell office:value="1"/>"#),
    );
    let message = count_ods_rows(&(empty_rows + &last_row)).expect_err("it is refused");
    assert_contains(&message, "limit of 5,000,000 cells");
}

#[test]
fn a_cell_merged_down_holds_for_each_row() -> Result<(), Box<dyn std::error::Error>> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["L cm", "W cm", "H cm", "Stop"])?;
    sheet.write_row_matrix(1, 0, [[1, 2, 3]; 3])?;
    // The stop covers the first two of the three rows.
    sheet.merge_range(1, 3, 2, 3, "2", &rust_xlsxwriter::Format::default())?;

    let list = List::from_workbook("a", &workbook.save_to_buffer()?)?;
    let cargo = list.read(&Options::default())?.cargo;
    let stops: Vec<_> = cargo.iter().map(|row| row.handling.stop).collect();
    assert_eq!(stops, [Stop(2), Stop(2), Stop::END]);
    Ok(())
}

#[test]
fn an_xlsx_means_what_it_shows() -> Result<(), Box<dyn std::error::Error>> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["Cartons", "Qty", "Length", "Width", "Height"])?;
    let in_metres = rust_xlsxwriter::Format::new().set_num_format(r#"0.000" m""#);
    for row in [1, 2] {
        sheet.write_row(row, 0, [9.0, 6.9999999])?;
        sheet.write_row_with_format(row, 2, [1.234; 3], &in_metres)?;
    }
    sheet.set_column_hidden(0)?.set_row_hidden(2)?;

    let list = List::from_workbook("a", &workbook.save_to_buffer()?)?;
    let imported = list.read(&Options::default())?;
    let row = &imported.cargo[0];
    assert_eq!((row.item.quantity, row.size[0]), (7, Length::mm(1234)));
    let notes = format!("{:?}", imported.notes);
    assert_contains(&notes, "(hidden)");
    assert_contains(&notes, "are read too: 3");
    Ok(())
}

/// The sheet is that of the test above, with a code in the format `000000` and a name beyond Latin-1.
#[test]
fn an_xls_means_what_it_shows() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = include_bytes!("../../../../tests/fixtures/formats.xls");
    let imported = List::from_workbook("a", bytes)?.read(&Options::default())?;
    let row = &imported.cargo[0];
    assert_eq!(row.item.quantity, 7);
    assert_eq!(row.size, [1234, 2000, 1000].map(Length::mm));
    assert_eq!(row.labels.id.as_deref(), Some("000123"));
    let notes = format!("{:?}", imported.notes);
    assert_contains(&notes, "(hidden)");
    assert_contains(&notes, "are read too: 3");
    Ok(())
}

#[test]
fn an_ods_means_what_it_shows() -> Result<(), Box<dyn std::error::Error>> {
    let text = |text: &str| format!(r#"<table:table-cell office:string-value="{text}"/>"#);
    let header = ["Name", "Cartons", "Qty", "Length", "Width", "Height"].map(text);
    let numbers = r#"<table:table-cell office:value="9"/><table:table-cell office:value="2"/>
        <table:table-cell office:value="40" table:number-columns-repeated="3"><text:p>40 cm</text:p>
        </table:table-cell>"#;
    let merged = r#"<table:table-cell office:string-value="Kit" table:number-rows-spanned="2"/>"#;
    let rows = [
        header.concat(),
        format!("{merged}{numbers}"),
        format!("<table:covered-table-cell/>{numbers}"),
    ];
    let sheet = format!(
        r#"<table:table table:name="A"><table:table-column/>
            <table:table-column table:visibility="collapse"/>{}</table:table>"#,
        rows.map(|cells| ods_row(1, &cells.replace("\n        ", "")))
            .concat()
    );
    let list = List::from_workbook("a", &testing::ods(sheet.as_bytes()))?;
    let last = list.read(&Options::default())?.cargo.remove(1);
    assert_eq!((&*last.item.name, last.item.quantity), ("Kit", 2));
    assert_eq!(last.size, [Length::mm(400); 3]);
    Ok(())
}
