//! Property tests that go through several folders at once.

mod damaged_files;
mod pinning;
mod random_scenes;
