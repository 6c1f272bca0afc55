//! The viewer inside another Bevy app: `cargo run --release --example viewer`.

use bevy::prelude::*;

fn main() -> AppExit {
    App::new()
        .add_plugins((DefaultPlugins, loadbay::ViewerPlugin::default()))
        .run()
}
