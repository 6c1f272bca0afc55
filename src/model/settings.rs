//! How a scene is to be solved.

use std::time::Duration;

use super::choice;

choice! {
    Method {
        Search = "search", "Search";
        BottomLeft = "bl", "Bottom-left";
        BestFit = "best-fit", "Best-fit";
        Exact = "exact", "Exact";
    }
}

choice! {
    /// How bottom-left finds each point. All give the same plan.
    Finder { Naive = "naive"; Sweep = "sweep"; Indexed = "indexed"; }
}

choice! {
    /// The order in which bottom-left takes the items. All but `Given` are decreasing and stable.
    Order {
        Given = "given", "As given";
        Width = "width", "Width";
        Height = "height", "Height";
        Area = "area", "Area";
        Volume = "volume", "Volume";
        Weight = "weight", "Weight";
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    pub method: Method,
    /// `None` is the fastest that the problem has.
    pub finder: Option<Finder>,
    pub order: Order,
    pub time: Duration,
    /// A budget in work, which replaces `time`.
    pub effort: Option<u64>,
    pub seed: u64,
    /// `None` is all cores.
    pub threads: Option<u32>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: Method::Search,
            finder: None,
            order: Order::Given,
            time: Duration::from_secs(2),
            effort: None,
            seed: 0,
            threads: None,
        }
    }
}
