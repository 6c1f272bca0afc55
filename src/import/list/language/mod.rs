//! The words of cargo lists.

pub mod vocabulary;
