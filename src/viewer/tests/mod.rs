//! The viewer's logic, stepped with no window and a clock set by hand.
//!
//! `harness` builds and steps the app. `display` tests what is shown, and `work` what is done
//! to a document.

mod display;
mod harness;
mod work;
