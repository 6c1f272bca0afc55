//! A pallet in the making, which knows its towers.

use std::iter::successors;

use crate::model::{
    Area, Cargo, Cuboid, ItemId, Length, LoadedSpace, Mass, Placement, SpaceId, Volume, Weight, X,
    Y, Z,
};
use crate::rules::PartialLoad;
use crate::solver::load::job::Job;
use crate::solver::load::picking;
use crate::solver::load::prepared_space::PreparedSpace;

/// In g. It is a little over the limit at which `check` warns.
pub const AIMED_TIPPING_ACCELERATION: f64 = 0.22;

/// The rows of a job, as all its pallets see them.
pub struct Goods<'a> {
    pub job: &'a Job<'a>,
    /// For each row, in kilograms.
    weights: Vec<f64>,
    /// For each row; see [`picking::turns`].
    pub turns: Vec<Option<usize>>,
}

impl<'a> Goods<'a> {
    pub fn new(job: &'a Job<'a>) -> Self {
        let weights = job.load.cargo.iter().map(Cargo::likely_kilograms).collect();
        Self {
            job,
            weights,
            turns: picking::turns(job.load),
        }
    }

    pub fn weight(&self, item: ItemId) -> f64 {
        self.weights[item.0]
    }

    /// Whether the picker comes to `upper` before `lower`, and so cannot set it on that at once.
    pub fn is_out_of_turn(&self, upper: ItemId, lower: ItemId) -> bool {
        matches!([upper, lower].map(|row| self.turns[row.0]), [Some(upper), Some(lower)] if upper < lower)
    }
}

#[derive(Clone)]
pub struct Case {
    pub piece: Placement,
    pub footing: Footing,
    /// It, and all that rests on it alone.
    tower: Mass,
    /// It, and all that bears on it.
    with_burden: Mass,
    /// The part of its top on which nothing rests.
    pub free_top: Area,
}

impl Case {
    /// The least level acceleration that tips it, in g.
    pub fn tips_at(&self) -> f64 {
        let base = &self.footing.base;
        self.tower.tips_at(base).min(self.with_burden.tips_at(base))
    }
}

/// How a case stands.
#[derive(Clone)]
pub struct Footing {
    /// The part of it between the outermost edges that it stands on.
    base: Cuboid,
    /// The index of each case under it, and the part of it that is over that.
    pub carriers: Vec<(usize, Cuboid)>,
    /// The highest case through which all its weight passes.
    sole_carrier: Option<usize>,
    pub is_out_of_turn: bool,
}

#[derive(Clone)]
pub struct Draft<'a> {
    pub goods: &'a Goods<'a>,
    pub prepared: &'a PreparedSpace<'a>,
    /// The pins first. Each comes after those that carry it.
    pub cases: Vec<Case>,
    pub rules: PartialLoad<'a>,
    pub mass: Mass,
    pub volume: Volume,
    pub spare_payload: Weight,
    pub free_deck: Area,
}

impl<'a> Draft<'a> {
    /// The pallet with its pins and these cases, each of which comes after those that carry it.
    pub fn new(
        goods: &'a Goods<'a>,
        space: SpaceId,
        cases: impl IntoIterator<Item = Placement>,
    ) -> Self {
        let prepared = &goods.job.spaces[space.0];
        let unpinned = &goods.job.spaces[prepared.kind.0];
        let mut draft = Self {
            goods,
            prepared,
            cases: Vec::new(),
            rules: unpinned.partial_load(&[], |all| all),
            mass: Mass::default(),
            volume: 0,
            spare_payload: unpinned.payload,
            free_deck: prepared.space.room().base_area(),
        };
        let mut pins = prepared.pins.clone();
        pins.sort_by_key(|pin| pin.body.min[Z]);
        for case in pins.into_iter().chain(cases) {
            draft.add(case);
        }
        draft
    }

    /// The cases that are not pinned.
    pub fn loose_cases(&self) -> &[Case] {
        &self.cases[self.prepared.pins.len()..]
    }

    pub fn loaded(&self) -> LoadedSpace {
        LoadedSpace {
            space: self.prepared.id,
            placements: self.loose_cases().iter().map(|case| case.piece).collect(),
        }
    }

    pub fn top(&self) -> Length {
        let tops = self.cases.iter().map(|case| case.piece.body.max[Z]);
        tops.max().unwrap_or_default()
    }

    pub fn add(&mut self, piece: Placement) {
        let footing = self.footing(&piece);
        let mass = self.mass_of(&piece);
        let mut next = footing.sole_carrier;
        while let Some(below) = next {
            self.cases[below].tower = self.cases[below].tower + mass;
            next = self.cases[below].footing.sole_carrier;
        }
        for (below, burden) in self.burdens_from(&footing, mass) {
            self.cases[below].with_burden = self.cases[below].with_burden + burden;
        }
        for below in &mut self.cases {
            if piece.body.rests_on(&below.piece.body) {
                let covered = piece.body.shared_base(&below.piece.body);
                below.free_top = below.free_top.saturating_sub(covered);
            }
        }
        let base_area = piece.body.base_area();
        if piece.body.min[Z] == Length::ZERO {
            self.free_deck = self.free_deck.saturating_sub(base_area);
        }
        self.cases.push(Case {
            piece,
            footing,
            tower: mass,
            with_burden: mass,
            free_top: base_area,
        });
        self.rules.add(piece.into());
        self.mass = self.mass + mass;
        self.volume += piece.body.volume();
        self.spare_payload -= self.prepared.load.cargo(piece.item).weight;
    }

    /// Whether this case, and every tower that it would be part of, would stand firm.
    pub fn would_stay_up(&self, piece: &Placement) -> bool {
        let footing = self.footing(piece);
        let mass = self.mass_of(piece);
        let is_firm = |mass: Mass, base: Cuboid| mass.tips_at(&base) >= AIMED_TIPPING_ACCELERATION;
        let mut below = successors(footing.sole_carrier, |&case| {
            self.cases[case].footing.sole_carrier
        })
        .map(|case| &self.cases[case]);
        // A case that is slender in itself can stand nowhere better than on its whole base.
        let is_on_its_whole_base = footing.base == self.prepared.padding.real_body(piece.body);
        let bears = |(below, burden): (usize, Mass)| {
            let case = &self.cases[below];
            is_firm(case.with_burden + burden, case.footing.base)
        };
        (is_on_its_whole_base || is_firm(mass, footing.base))
            && below.all(|case| is_firm(case.tower + mass, case.footing.base))
            && self.burdens_from(&footing, mass).into_iter().all(bears)
    }

    /// What a further mass on this footing would add to the burden of each case that it reaches.
    fn burdens_from(&self, footing: &Footing, mass: Mass) -> Vec<(usize, Mass)> {
        let mut reached = Vec::new();
        // In rising order, so that a case passes its burden on only when all of that is known.
        let mut waiting: Vec<(usize, Mass)> = Vec::new();
        let mut next = Some((footing, mass));
        while let Some((Footing { carriers, .. }, mass)) = next {
            let area = |contact: &Cuboid| contact.size()[X].as_f64() * contact.size()[Y].as_f64();
            let carried: f64 = carriers.iter().map(|(_, contact)| area(contact)).sum();
            for (below, contact) in carriers {
                let part = match carriers.len() {
                    1 => mass,
                    _ => mass.bearing_on(contact, area(contact) / carried),
                };
                match waiting.binary_search_by_key(below, |&(index, _)| index) {
                    Ok(found) => waiting[found].1 = waiting[found].1 + part,
                    Err(place) => waiting.insert(place, (*below, part)),
                }
            }
            let highest = waiting.pop();
            reached.extend(highest);
            next = highest.map(|(index, mass)| (&self.cases[index].footing, mass));
        }
        reached
    }

    pub fn mass_of(&self, piece: &Placement) -> Mass {
        let body = self.prepared.padding.real_body(piece.body);
        Mass::of(self.goods.weight(piece.item), &body)
    }

    fn footing(&self, piece: &Placement) -> Footing {
        let real = |body| self.prepared.padding.real_body(body);
        let body = real(piece.body);
        let space = self.prepared.real_space();
        let mut footing = Footing {
            base: body.over(&space.room().widened(Length::ZERO - space.overhang())),
            carriers: Vec::new(),
            sole_carrier: None,
            is_out_of_turn: false,
        };
        for (index, below) in self.cases.iter().enumerate() {
            if !piece.body.rests_on(&below.piece.body) || !body.rests_on(&real(below.piece.body)) {
                continue;
            }
            let contact = body.over(&real(below.piece.body));
            if footing.carriers.is_empty() {
                (footing.base, footing.sole_carrier) = (contact, Some(index));
            } else {
                footing.base = footing.base.union(&contact);
                footing.sole_carrier = footing
                    .sole_carrier
                    .and_then(|one| self.shared_tower(one, index));
            }
            footing.carriers.push((index, contact));
            footing.is_out_of_turn |= self.goods.is_out_of_turn(piece.item, below.piece.item);
        }
        footing
    }

    /// The highest case whose tower holds both of these.
    fn shared_tower(&self, mut one: usize, mut other: usize) -> Option<usize> {
        while one != other {
            let later = if one > other { &mut one } else { &mut other };
            *later = self.cases[*later].footing.sole_carrier?;
        }
        Some(one)
    }
}
