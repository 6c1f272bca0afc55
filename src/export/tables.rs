//! The placements as CSV and xlsx, and the empty list to fill in.

use rust_xlsxwriter::{Format, Workbook, XlsxError};

use crate::model::{Berths, Flat, Length, Plan, grouped, limits, printable};

enum Value {
    Text(String),
    Number(f64),
    Empty,
}

pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<Value>>,
}

impl Table {
    pub fn template() -> Self {
        let header = "name,length (cm),width (cm),height (cm),weight each (kg),quantity,orientation,stackable,max load (kg),floor only,stop,priority,colour,pallet,cylinder";
        Self {
            header: header.split(',').map(Into::into).collect(),
            rows: Vec::new(),
        }
    }

    /// One row for each placed piece, in loading order.
    pub fn placements(plan: &Plan) -> Self {
        let units = plan.scene.units;
        let count = |index: usize| Value::Number(index as f64 + 1.0);
        let length = |length: Length| Value::Number(units.length.value(length));
        let ticks = |ticks: f64| Value::Number(ticks / units.length.one().as_f64());
        let start =
            |step: usize, item| vec![count(step), Value::Text(plan.item(item).name.clone())];
        let mut rows = Vec::new();
        let lengths = match plan.as_flat() {
            Some(Flat::Strip(strip, placed)) => {
                let row = |(step, shape): (usize, &crate::model::PlacedShape)| {
                    start(step, shape.item)
                        .into_iter()
                        .chain(
                            [shape.position, strip.shape(shape.item).size]
                                .concat()
                                .into_iter()
                                .map(length),
                        )
                        .collect()
                };
                rows.extend(placed.iter().enumerate().map(row));
                &["x", "y", "width", "height"][..]
            }
            Some(Flat::Circles(_, placed)) => {
                let row = |(step, disc): (usize, &crate::model::PlacedDisc)| {
                    start(step, disc.item)
                        .into_iter()
                        .chain([disc.centre[0], disc.centre[1], disc.radius].map(ticks))
                        .collect()
                };
                rows.extend(placed.iter().enumerate().map(row));
                &["x", "y", "radius"]
            }
            None => &["x", "y", "z", "length", "width", "height"],
        };
        let mut header: Vec<String> = ["step".into(), "name".into()]
            .into_iter()
            .chain(
                lengths
                    .iter()
                    .map(|name| format!("{name} ({})", units.length.word())),
            )
            .collect();
        if let Some((load, spaces)) = plan.as_load() {
            header.extend([
                format!("weight ({})", units.weight.word()),
                "stop".into(),
                "on pallet".into(),
                "space".into(),
                "space name".into(),
            ]);
            header.extend(
                load.spaces
                    .iter()
                    .any(|space| space.hall.is_some())
                    .then(|| "place".into()),
            );
            for (index, loaded) in spaces.iter().enumerate() {
                let berths = load
                    .space(loaded.space)
                    .hall
                    .as_deref()
                    .map(|hall| (hall, Berths::new(hall)));
                for solid in load
                    .solids(&loaded.placements)
                    .filter(|solid| !solid.is_deck)
                {
                    let (cargo, carrier) = (
                        load.cargo(solid.item),
                        load.cargo(loaded.placements[solid.step].item),
                    );
                    let mut row = start(solid.step, solid.item);
                    row.extend(
                        [solid.body.min, solid.body.size()]
                            .concat()
                            .into_iter()
                            .map(length),
                    );
                    row.push(Value::Number(units.weight.value(cargo.weight)));
                    row.push(
                        cargo
                            .handling
                            .stop
                            .number()
                            .map_or(Value::Empty, |stop| Value::Number(stop.into())),
                    );
                    row.push(
                        carrier
                            .built
                            .as_ref()
                            .map_or(Value::Empty, |built| Value::Text(built.pallet.name.clone())),
                    );
                    row.extend([
                        count(index),
                        Value::Text(load.space(loaded.space).name.clone()),
                    ]);
                    row.extend(berths.as_ref().map(|(hall, berths)| {
                        let place = berths.place_of(&loaded.placements[solid.step].body);
                        place.map_or(Value::Empty, |place| Value::Text(hall.address(place.berth)))
                    }));
                    rows.push(row);
                }
            }
        }
        Self { header, rows }
    }

    pub fn to_bytes(&self, format: super::Format) -> Result<Vec<u8>, String> {
        match format {
            super::Format::Xlsx if self.rows.len() as u64 >= limits::LIST_ROWS => Err(format!(
                "a sheet holds {} rows; write .csv",
                grouped(limits::LIST_ROWS as f64)
            )),
            super::Format::Xlsx => self.to_xlsx().map_err(|error| error.to_string()),
            _ => self.to_csv().map_err(|error| error.to_string()),
        }
    }

    /// With a byte-order mark, without which Excel misreads UTF-8.
    fn to_csv(&self) -> Result<Vec<u8>, csv::Error> {
        let mut writer = csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());
        writer.write_record(&self.header)?;
        for row in &self.rows {
            writer.write_record(row.iter().map(|value| match value {
                Value::Text(text) => as_text(printable(text)),
                Value::Number(number) => number.to_string(),
                Value::Empty => String::new(),
            }))?;
        }
        Ok(writer.into_inner().map_err(|error| error.into_error())?)
    }

    fn to_xlsx(&self) -> Result<Vec<u8>, XlsxError> {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet().set_freeze_panes(1, 0)?;
        for (column, name) in (0..).zip(&self.header) {
            sheet
                .write_string_with_format(0, column, name, &Format::new().set_bold())?
                .set_column_width(column, if name == "name" { 28 } else { 15 })?;
        }
        for (row, values) in (1..).zip(&self.rows) {
            for (column, value) in (0..).zip(values) {
                match value {
                    Value::Text(text) => {
                        sheet.write_string(row, column, crate::model::shortened(text, 16_000))?
                    }
                    Value::Number(number) => sheet.write_number(row, column, *number)?,
                    Value::Empty => continue,
                };
            }
        }
        workbook.save_to_buffer()
    }
}

/// An apostrophe keeps a spreadsheet from running the text as a formula.
fn as_text(text: String) -> String {
    if text
        .trim_start()
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
    {
        format!("'{text}")
    } else {
        text
    }
}
