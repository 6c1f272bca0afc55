//! A field for a number, which is read as one in a cargo list is, or else refused with the reason.

use std::ops::RangeInclusive;

use bevy_egui::egui::{self, DragValue, Ui};

use crate::import::list::{parse_typed, unambiguous};
use crate::model::{grouped, rounded};

/// Numbers are shown to this many decimals, and a smaller difference is not a change.
const DECIMALS: i32 = 4;

/// Why a field kept its old value. It waits in egui's memory, since fields cannot reach the notice.
#[derive(Clone, Default)]
struct Refusal(String);

const REFUSAL_ID: egui::Id = egui::Id::NULL;

/// Why a field has refused what was typed, if one has since the last call.
pub fn take_refusal(context: &egui::Context) -> Option<String> {
    let Refusal(why) = context.data_mut(|data| data.remove_temp(REFUSAL_ID))?;
    Some(why)
}

/// Gives the new value once the typing has ended, if it is in `range`.
pub fn show(ui: &mut Ui, size: [f32; 2], value: f64, range: RangeInclusive<f64>) -> Option<f64> {
    let context = ui.ctx().clone();
    let refuse = |why| context.data_mut(|data| data.insert_temp(REFUSAL_ID, Refusal(why)));
    let mut edited = value;
    let field = DragValue::new(&mut edited)
        .speed(0.0)
        .update_while_editing(false)
        .custom_formatter(|value, _| unambiguous(rounded(value, DECIMALS)))
        .custom_parser(|text| parse_typed(text).map_err(refuse).ok());
    ui.add_sized(size, field);
    if rounded(edited, DECIMALS) == rounded(value, DECIMALS) {
        return None;
    }
    if !range.contains(&edited) {
        let [least, most] =
            [range.start(), range.end()].map(|&end| grouped(rounded(end, DECIMALS)));
        refuse(format!(
            "{edited} was not taken; write a number from {least} to {most}"
        ));
        return None;
    }
    Some(edited)
}
