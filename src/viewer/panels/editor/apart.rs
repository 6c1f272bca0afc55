//! The pairs of groups that are kept apart.

use std::collections::BTreeSet;

use bevy_egui::egui::Ui;

use crate::model::{Cargo, Load, shortened};
use crate::viewer::panels::common::widgets;

/// A group's name is cut to this many characters.
const MAX_NAME_CHARS: usize = 24;

/// A row of a form for each pair, and one for adding a pair.
pub fn rows(ui: &mut Ui, cargo: &[Cargo], pairs: &mut Vec<[String; 2]>) {
    let groups: BTreeSet<_> = cargo.iter().flat_map(Cargo::groups).collect();
    let mut removed = None;
    for (index, pair) in pairs.iter_mut().enumerate() {
        ui.label("Keep apart");
        ui.push_id(index, |ui| {
            ui.horizontal(|ui| {
                for (id, group) in ["one", "other"].into_iter().zip(pair) {
                    let choices = groups
                        .iter()
                        .map(|&name| (name, shortened(name, MAX_NAME_CHARS)));
                    if let Some(chosen) =
                        widgets::drop_down(ui, id, &shortened(group, MAX_NAME_CHARS), choices)
                    {
                        *group = chosen.into();
                    }
                }
                if ui.button("Remove").clicked() {
                    removed = Some(index);
                }
            })
        });
        ui.end_row();
    }
    if let Some(index) = removed {
        pairs.remove(index);
    }
    ui.label("Groups");
    if groups.len() < 2 {
        ui.weak("give rows groups to keep apart");
    } else {
        // The pairs are listed only while the menu is open.
        let every_pair = groups.iter().flat_map(|&one| {
            groups
                .range::<&str, _>(..one)
                .map(move |&other| [other, one])
        });
        let is_new = |[one, other]: &[&str; 2]| {
            !pairs
                .iter()
                .any(|pair| pair == &[*one, *other] || pair == &[*other, *one])
        };
        let choices = every_pair.filter(is_new).map(|pair| (pair, describe(pair)));
        let chosen = widgets::drop_down(ui, "apart", "Keep two apart", choices);
        pairs.extend(chosen.map(|pair| pair.map(String::from)));
    }
    ui.end_row();
}

fn describe(pair: [&str; 2]) -> String {
    pair.map(|group| shortened(group, MAX_NAME_CHARS))
        .join(" and ")
}

/// Drops each pair that names a group which no row has any more, and says so.
pub fn drop_pairs_without_rows(load: &mut Load) -> Option<String> {
    let groups: BTreeSet<_> = load.cargo.iter().flat_map(Cargo::groups).collect();
    let is_void =
        |pair: &mut [String; 2]| pair.iter().any(|group| !groups.contains(group.as_str()));
    let dropped: Vec<_> = load.apart.extract_if(.., is_void).collect();
    let [one, other] = dropped.first()?;
    Some(format!(
        "The rule that keeps {} apart was dropped, since one of them has no rows.",
        describe([one, other])
    ))
}
