//! Packs a file from Rust: `cargo run --release --example pack -- scenes/van.ron --time 1`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let words: Vec<_> = std::env::args().skip(1).collect();
    let (file, options) = words
        .split_first()
        .ok_or("give a file, and perhaps packing options")?;
    let scene =
        loadbay::Scene::open_with(file, &Vec::from_iter(options.iter().map(String::as_str)))?;
    let plan = loadbay::solve(&scene)?;
    print!("{plan}");
    for warning in scene
        .warnings()
        .iter()
        .chain(&loadbay::check(&plan).warnings())
    {
        println!("warning: {warning}");
    }
    Ok(())
}
