//! How long a solve may run, and how its host watches and stops it.

use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::model::Settings;

/// One unit of `--effort`, in steps. A step is about the work of placing one block.
const STEPS_AN_EFFORT: f64 = 50.0;

/// Is told how many pieces are placed, and says whether to go on.
pub type GoOn<'a> = dyn FnMut(u64) -> bool + 'a;

/// Shared between a running solve and its host.
#[derive(Debug, Default)]
pub struct Control {
    stopped: AtomicBool,
    progress: AtomicU32,
}

impl Control {
    /// Asks the solve to end now with the best that it has.
    pub fn stop(&self) {
        self.stopped.store(true, Relaxed);
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped.load(Relaxed)
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f32 {
        f32::from_bits(self.progress.load(Relaxed))
    }

    pub fn report(&self, progress: f64) {
        self.progress
            .store((progress.clamp(0.0, 1.0) as f32).to_bits(), Relaxed);
    }
}

/// Time or work, measured in shares of the whole from 0 to 1.
pub struct Budget<'a> {
    pub control: &'a Control,
    started: Instant,
    time: Duration,
    steps_allowed: Option<f64>,
    steps: AtomicU64,
}

impl<'a> Budget<'a> {
    pub fn start(settings: &Settings, control: &'a Control) -> Self {
        let steps_allowed = settings
            .effort
            .map(|effort| effort as f64 * STEPS_AN_EFFORT);
        Self {
            control,
            started: Instant::now(),
            time: settings.time,
            steps_allowed,
            steps: AtomicU64::new(0),
        }
    }

    /// A budget of its own, with a share of what is left of this one.
    pub fn rest(&self, share: f64) -> Self {
        let share = ((1.0 - self.spent()) * share).max(1e-4);
        let steps_allowed = self.steps_allowed.map(|allowed| allowed * share);
        Self {
            control: self.control,
            started: Instant::now(),
            time: self.time.mul_f64(share).max(Duration::from_nanos(1)),
            steps_allowed,
            steps: AtomicU64::new(0),
        }
    }

    /// For a method that has no plan until it ends: only its host can stop it.
    pub fn to_the_end(&self, pieces: usize) -> impl FnMut(u64) -> bool {
        move |placed| {
            self.control.report(placed as f64 / pieces.max(1) as f64);
            !self.control.is_stopped()
        }
    }

    pub fn charge(&self, steps: usize) {
        self.steps.fetch_add(steps as u64, Relaxed);
    }

    pub fn counts_work(&self) -> bool {
        self.steps_allowed.is_some()
    }

    /// Ask only while no other thread charges, or the same effort would not give the same plan.
    pub fn spent(&self) -> f64 {
        let share = match self.steps_allowed {
            _ if self.control.is_stopped() => return f64::INFINITY,
            Some(allowed) => self.steps.load(Relaxed) as f64 / allowed,
            None => self.started.elapsed().as_secs_f64() / self.time.as_secs_f64(),
        };
        self.control.report(share);
        share
    }

    /// Whether work in hand must be dropped. Safe on any thread: a budget in work never says so.
    pub fn interrupts(&self, share: f64) -> bool {
        if self.counts_work() {
            self.control.is_stopped()
        } else {
            self.spent() >= share
        }
    }
}
