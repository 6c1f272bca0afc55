//! Makes a scene's pins ready for a [`Job`], and refuses those that no sound plan could have.

use super::job::Job;
use crate::check;
use crate::model::{Load, LoadedSpace, PinnedPiece, PinnedVehicle, Plan, Units, counted};
use crate::rules::pins::pin_name;
use crate::rules::{self, Finding, Inspection, PalletRows, axles, short_name, together};

/// A message names at most this many faults, or pins.
const MAX_NAMED: usize = 5;

/// Why the pins cannot be kept, in words that name them.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("the pins cannot be kept: {0}; move them or take them out")]
pub struct PinError(String);

/// A scene's load and its units, which are all that is needed to name its pins.
#[derive(Clone, Copy)]
pub struct ScenePins<'a> {
    pub load: &'a Load,
    pub units: Units,
}

impl ScenePins<'_> {
    /// Refuses more pinned pieces, or more pinned vehicles, than there are.
    pub fn refuse_excess(self) -> Result<(), PinError> {
        let load = self.load;
        let mut pieces_left: Vec<_> = load.cargo.iter().map(|row| row.item.quantity).collect();
        for (index, pin) in load.pins.iter().enumerate() {
            for row in pin.piece.rows() {
                let Some(left) = pieces_left[row.0].checked_sub(1) else {
                    let item = &load.cargo(row).item;
                    let pieces = counted(item.quantity as usize, "piece");
                    let name = short_name(&item.name);
                    let cause = format!("is one too many, since {name} has {pieces}");
                    return Err(self.error_of(index, &cause));
                };
                pieces_left[row.0] = left;
            }
        }
        let mut used = vec![0; load.spaces.len()];
        for vehicle in load.pinned_vehicles() {
            let space = load.space(vehicle.space);
            used[vehicle.space.0] += 1;
            if let Some(count) = space.count
                && used[vehicle.space.0] > count
            {
                let name = short_name(&space.name);
                let cause = format!("needs a further {name}, but its count is {count}");
                return Err(self.error_of(vehicle.pins[0], &cause));
            }
        }
        Ok(())
    }

    /// The load with a row for each pinned pallet, so that every pin holds one piece of a row.
    /// Those pallets' cartons are taken out of their own rows. `None` when no pallets are involved.
    pub fn with_pallet_rows(self) -> Result<Option<PalletRows>, PinError> {
        let load = self.load;
        let is_palletised = load.cargo.iter().any(|cargo| cargo.pallet.is_some());
        let mut rows = is_palletised.then(|| PalletRows::new(load.clone()));
        for (index, pin) in load.pins.iter().enumerate() {
            let PinnedPiece::Pallet { preset, cartons } = &pin.piece else {
                continue;
            };
            let (Some(rows), Some(preset)) = (&mut rows, load.pallet_preset(preset)) else {
                return Err(self.error_of(index, "is of a kind that no cargo is built onto"));
            };
            for carton in cartons {
                rows.load.cargo[carton.item.0].item.quantity -= 1;
            }
            let row = rows.add(load.built_pallet(preset, &pin.body, cartons));
            rows.load.pins[index].piece = PinnedPiece::Row(row);
        }
        Ok(rows)
    }

    /// Refuses pins that break a rule by themselves. `resolved` has them as pieces of its rows.
    pub fn refuse_unsound(self, resolved: &Load) -> Result<(), PinError> {
        let mut faults = Vec::new();
        for vehicle in resolved.pinned_vehicles() {
            let pins = resolved.pinned_placements(&vehicle);
            let name_of_step = |step: usize| pin_name(self.load, vehicle.pins[step], self.units);
            let space = resolved.space(vehicle.space);
            let inspection = Inspection::new(resolved, space, &pins, self.units);
            for finding in check::inspect_stowage(&inspection.naming_pieces(&name_of_step)) {
                // Further cargo may yet relieve an axle.
                if finding.is_fault() && finding.rule != axles::ID {
                    faults.push(naming_pins(&finding, &vehicle));
                }
            }
        }
        refuse(faults)
    }

    /// Refuses a loading in which the cargo round the pins has not brought the axles within limits.
    pub fn refuse_overload(self, job: &Job, spaces: &[LoadedSpace]) -> Result<(), PinError> {
        let mut faults = Vec::new();
        for (vehicle, added) in self
            .load
            .pinned_vehicles()
            .iter()
            .zip(job.pinned_loads(spaces))
        {
            let prepared = job.prepared(&added);
            let placements = prepared.whole_load(&added.placements);
            let inspection = Inspection::new(job.load, prepared.space, &placements, self.units);
            for finding in rules::inspect(&[&axles::AxleLimits], &inspection) {
                let fault = naming_pins(&finding, vehicle);
                faults.push(format!("{fault}, and no cargo was found to relieve it"));
            }
        }
        refuse(faults)
    }

    /// Refuses a plan in which the rest of a pinned piece's order has found no place beside it.
    pub fn refuse_split_orders(self, plan: &Plan) -> Result<(), PinError> {
        let Some((load, spaces)) = plan.as_load().filter(|_| !self.load.pins.is_empty()) else {
            return Ok(());
        };
        let mut split = together::split_orders(self.load, load, spaces);
        let mut faults = Vec::new();
        for (index, pin) in self.load.pins.iter().enumerate() {
            for order in pin
                .piece
                .rows()
                .into_iter()
                .flat_map(|row| self.load.cargo(row).orders())
            {
                if split.remove(order).is_some() {
                    let name = pin_name(self.load, index, self.units);
                    let order = short_name(order);
                    faults.push(format!("{name} belongs to {order}, and no way was found to load all of that with it"));
                }
            }
        }
        refuse(faults)
    }

    fn error_of(self, pin: usize, cause: &str) -> PinError {
        PinError(format!("{} {cause}", pin_name(self.load, pin, self.units)))
    }
}

/// A finding about one piece names its pin already. One about the whole vehicle gets all their numbers.
fn naming_pins(finding: &Finding, vehicle: &PinnedVehicle) -> String {
    if finding.step.is_some() {
        return finding.message.clone();
    }
    let noun = if vehicle.pins.len() == 1 {
        "pin"
    } else {
        "pins"
    };
    let numbers = vehicle.pins.iter().map(|pin| (pin + 1).to_string());
    let numbers = first_few(numbers.collect(), ", ");
    format!("with {noun} {numbers}, {}", finding.message)
}

fn refuse(faults: Vec<String>) -> Result<(), PinError> {
    if faults.is_empty() {
        Ok(())
    } else {
        Err(PinError(first_few(faults, "; ")))
    }
}

fn first_few(mut texts: Vec<String>, separator: &str) -> String {
    if texts.len() > MAX_NAMED {
        let more = texts.len() - MAX_NAMED;
        texts.truncate(MAX_NAMED);
        texts.push(format!("and {more} more"));
    }
    texts.join(separator)
}
