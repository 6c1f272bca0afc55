//! `verdicts` holds each slow verdict against cases that are worked out by hand, and `answers`
//! holds every fast answer against its verdict.

mod answers;
mod verdicts;
