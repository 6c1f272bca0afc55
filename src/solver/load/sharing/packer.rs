//! Packs one offer after another, and shares a budget among them.

use crate::model::{Method, Order, Placement, Settings, Units};
use crate::solver::budget::Budget;
use crate::solver::load::objective::placed_volume;
use crate::solver::load::one_space::{Offer, Resources, left_of};
use crate::solver::load::outsize::{self, Reach};
use crate::solver::load::prepared_space::PreparedSpace;

/// Even the last offer that is expected gets only this share of what is left, in case more follow.
const MAX_SHARE: f64 = 0.75;

pub struct Packer<'a> {
    settings: Settings,
    budget: &'a Budget<'a>,
    units: Units,
    /// Whether the search may better what DBL finds.
    searches: bool,
    reach: Reach,
    /// How many offers there will be in all, as far as is known.
    expected: usize,
    /// How many there have been.
    pub offers_packed: usize,
}

impl<'a> Packer<'a> {
    /// It packs by the scene's own method, or by DBL in place of the search, and ignores the time.
    pub fn quick(resources: Resources<'a>, reach: Reach) -> Self {
        Self {
            settings: *resources.settings,
            budget: resources.budget,
            units: resources.units,
            searches: false,
            reach,
            expected: 0,
            offers_packed: 0,
        }
    }

    /// It searches too, with the budget shared among the `expected` offers.
    pub fn searching(resources: Resources<'a>, reach: Reach, expected: usize) -> Self {
        Self {
            searches: true,
            expected,
            ..Self::quick(resources, reach)
        }
    }

    /// Takes the share of the cargo that is loaded. `None` when a search is to be given up.
    pub fn note_progress(&self, share: f64) -> Option<()> {
        if !self.searches {
            self.budget.report(share);
            return Some(());
        }
        (!self.budget.is_interrupted_at(1.0)).then_some(())
    }

    /// The bottom-left methods have no time budget, so only the host can stop them.
    pub fn is_out_of_time(&self) -> bool {
        self.budget.control.is_stopped() || (self.searches && self.budget.is_interrupted_at(1.0))
    }

    /// The better load of DBL's and the search's: first by the pieces that are `needed`, then by volume.
    pub fn pack(
        &mut self,
        prepared: &PreparedSpace,
        offers: &[Offer],
        needed: &[Offer],
    ) -> Vec<Placement> {
        let share = self.count_offer();
        let quick = self.pack_quickly(prepared, offers);
        if !self.searches || left_of(offers, &quick).is_empty() {
            return quick;
        }
        let searched = self.search(prepared, offers, share);
        let score = |load: &[Placement]| (left_of(needed, load).is_empty(), placed_volume(load));
        if score(&quick) > score(&searched) {
            quick
        } else {
            searched
        }
    }

    /// Like [`Self::pack`], but the search's load is preferred, since it is shorter and better balanced.
    pub fn pack_well(&mut self, prepared: &PreparedSpace, offers: &[Offer]) -> Vec<Placement> {
        let share = self.count_offer();
        let mut searched = Vec::new();
        if self.searches && !self.budget.is_interrupted_at(1.0) {
            searched = self.search(prepared, offers, share);
            if left_of(offers, &searched).is_empty() {
                return searched;
            }
        }
        let quick = self.pack_quickly(prepared, offers);
        std::cmp::max_by_key(searched, quick, |load| placed_volume(load))
    }

    /// Shares what is left of the budget among this many further offers.
    pub fn expect_more(&mut self, offers: usize) {
        self.expected = self.offers_packed + offers;
    }

    /// Counts one more offer, and gives its share of the budget that is left.
    fn count_offer(&mut self) -> f64 {
        let offers_to_come = self.expected.saturating_sub(self.offers_packed).max(1);
        self.offers_packed += 1;
        1.0 / offers_to_come as f64
    }

    fn pack_quickly(&self, prepared: &PreparedSpace, offers: &[Offer]) -> Vec<Placement> {
        // The bottom-left methods run to their end, and need no share of the budget.
        self.budget.spend(0.0, |budget| {
            self.pack_by(&self.quick_settings(), budget, prepared, offers)
        })
    }

    /// The search's load, with this share of the budget that is left.
    pub fn search(&self, prepared: &PreparedSpace, offers: &[Offer], share: f64) -> Vec<Placement> {
        self.budget.spend(share.min(MAX_SHARE), |budget| {
            self.pack_by(&self.settings, budget, prepared, offers)
        })
    }

    fn quick_settings(&self) -> Settings {
        match self.settings.method {
            Method::Search => Settings {
                method: Method::BottomLeft,
                order: Order::Volume,
                finder: None,
                ..self.settings
            },
            _ => self.settings,
        }
    }

    fn pack_by(
        &self,
        settings: &Settings,
        budget: &Budget,
        prepared: &PreparedSpace,
        offers: &[Offer],
    ) -> Vec<Placement> {
        outsize::pack(
            prepared,
            offers,
            self.reach,
            Resources {
                settings,
                budget,
                units: self.units,
            },
        )
    }
}
