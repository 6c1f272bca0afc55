//! Packs a file from Rust: `cargo run --release --example pack -- scenes/van.ron`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = std::env::args().nth(1).ok_or("give a scene file, or a cargo list and a space")?;
    let mut scene = loadbay::Scene::open(file)?;
    if let Some(space) = std::env::args().nth(2) {
        scene = scene.with_spaces(&[&space])?;
    }
    let plan = loadbay::solve(&scene)?;
    print!("{plan}");
    for warning in loadbay::check(&plan).warnings() {
        println!("warning: {warning}");
    }
    Ok(())
}
