//! Packs a file from Rust: `cargo run --release --example pack -- scenes/van.ron`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = std::env::args().nth(1).ok_or("give a scene file")?;
    let plan = loadbay::solve(&loadbay::Scene::open(file)?)?;
    print!("{plan}");
    for warning in loadbay::check(&plan).warnings() {
        println!("warning: {warning}");
    }
    Ok(())
}
