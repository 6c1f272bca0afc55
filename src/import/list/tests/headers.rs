//! Finding the header, and the field of each column.

use super::support::{
    Figures, assert_contains, cargo, figures, notes, read_with, refusal, refusal_with, with_columns,
};
use crate::import::{Options, SizeUnit};
use crate::model::Orientation;
use crate::testing::cm;

#[test]
fn headers_are_understood_in_ten_languages_and_many_layouts() {
    let lists = [
        "Qty,Height (cm),Width (cm),Length (cm),Gross weight (kg),Net weight (kg)\n4,100,80,120,7.5,6",
        "sep=|\nANZAHL | Länge in cm | Breite in cm | Höhe in cm | Gewicht in kg\n4 | 120 | 80 | 100 | 7,5",
        "Désignation;Qté;L (m);l (m);H (m);Poids total (kg)\nCaisse;4;1,2;0,8;1;30",
        "Descripción\tBultos\tUnidades\tLargo (cm)\tAncho (cm)\tAlto (cm)\tPeso bruto (kg)\nCaja\t4\t96\t120\t80\t100\t7,5",
        "Descrição;Quantidade;Comprimento (cm);Largura (cm);Altura (cm);Peso (kg)\nCaixa;4;120;80;100;7,5",
        "Descrizione;Colli;Lunghezza (cm);Larghezza (cm);Altezza (cm);Peso lordo (kg)\nCassa;4;120;80;100;7,5",
        "Omschrijving;Aantal;Lengte (cm);Breedte (cm);Hoogte (cm);Totaal gewicht (kg)\nKist;4;120;80;100;30",
        "Nazwa;Ilość;Długość [cm];Szerokość [cm];Wysokość [cm];Waga [kg]\nSkrzynia;4;120;80;100;7,5",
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
    let expected = [Figures {
        quantity: 4,
        millimetres: [1200.0, 800.0, 1000.0],
        kilograms: 7.5,
    }];
    for list in lists {
        assert_eq!(figures(list), expected, "{list}");
    }
}

#[test]
fn columns_can_be_named_by_header_or_letter() {
    let options = |choices: &[&str]| Options {
        columns: choices
            .iter()
            .map(|choice| choice.parse().expect("a choice"))
            .collect(),
        unit: Some(SizeUnit::Cm),
        ..Options::default()
    };
    let by_header = ["length=baz", "width=BAR", "height=foo"];
    let by_letter = ["length=C", "width=B", "height=A"];
    for (list, choices) in [("foo,bar,baz\n3,2,1", by_header), ("3,2,1", by_letter)] {
        assert_contains(&refusal_with(list, &options(&[])), "--column length=");
        let imported = read_with(list, &options(&choices));
        assert_eq!(imported.cargo[0].size, [1, 2, 3].map(cm));
    }
}

#[test]
fn every_cargo_field_can_be_a_column() {
    let list = "name,l cm,w cm,h cm,orientation,gerbable,max load kg,nur Boden,stop,priority,colour,pallet\n\
        A,1,2,3,any,non,5,ja,2,-1,red,eur";
    let row = cargo(list).remove(0);
    assert_eq!(row.orientation, Orientation::Any);
    assert_eq!(
        row.handling.describe(Default::default()),
        "stop 2, priority -1, not stackable, carries up to 5 kg, floor only"
    );
    assert_eq!(row.item.colour.to_string(), "#e5484d");
    assert_eq!(row.pallet.expect("it has a pallet").name, "eur");
}

#[test]
fn a_header_that_is_nearly_known_is_pointed_out() {
    let notes = notes("l cm,w cm,h cm,Quantiy,Fragile,Country\n50,50,50,20,yes,DE");
    assert_contains(&notes, "--column quantity=D");
    assert_contains(&notes, "--column not_stackable=E");
    assert_eq!(notes.matches("Warning").count(), 2, "{notes}");

    let misspelt_side = "name,w cm,h cm,Lenght cm\nA,1,1,1";
    assert_contains(&refusal(misspelt_side), "--column length=D");
}

#[test]
fn a_negated_header_means_the_opposite() {
    let yes_under = |header: &str| cargo(&with_columns(header, ["yes", "no"])).remove(0);
    let negated = [
        "No stacking",
        "Stacking not allowed",
        "Nicht stapeln",
        "Ne pas gerber",
    ];
    for header in negated {
        assert!(!yes_under(header).handling.stackable, "{header}");
    }
    let offering_both = [
        "Stackable (yes/no)",
        "Gerbable (oui/non)",
        "Stackable or not",
    ];
    for header in offering_both {
        assert!(yes_under(header).handling.stackable, "{header}");
    }
    assert!(yes_under("Do not tilt").must_stay_upright());
    assert!(yes_under("Nicht kippbar").must_stay_upright());
    assert!(!yes_under("Not on floor").handling.floor_only);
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
    let expected = [4, 2].map(|quantity| Figures {
        quantity,
        millimetres: [600.0, 400.0, 300.0],
        kilograms: 0.0,
    });
    for (header, values) in columns {
        assert_eq!(figures(&with_columns(header, values)), expected, "{header}");
    }
}

#[test]
fn a_count_of_cartons_replaces_the_quantity() {
    assert_eq!(figures(&with_columns("CTN", ["7", "8"]))[0].quantity, 7);
}

#[test]
fn a_doubtful_column_is_named_with_the_option_that_reads_it() {
    let priority_in_words = with_columns("Priority", ["High", "Low"]);
    assert_contains(&notes(&priority_in_words), "--column priority=F");
    let two_counts = with_columns("Pallets", ["1", "1"]);
    assert_contains(&notes(&two_counts), "--column quantity=E");
}
