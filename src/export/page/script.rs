//! The page's script, which is made of the modules in `assets/page`.

/// Each comes after those that it imports. Their names at the top level must all differ.
const MODULES: [&str; 15] = [
    include_str!("../../../assets/page/dom.js"),
    include_str!("../../../assets/page/vectors.js"),
    include_str!("../../../assets/page/plan.js"),
    include_str!("../../../assets/page/staging.js"),
    include_str!("../../../assets/page/camera.js"),
    include_str!("../../../assets/page/gestures.js"),
    include_str!("../../../assets/page/meshes.js"),
    include_str!("../../../assets/page/shaders.js"),
    include_str!("../../../assets/page/renderer.js"),
    include_str!("../../../assets/page/view.js"),
    include_str!("../../../assets/page/memory.js"),
    include_str!("../../../assets/page/ticks.js"),
    include_str!("../../../assets/page/search.js"),
    include_str!("../../../assets/page/guide.js"),
    include_str!("../../../assets/page/main.js"),
];

/// The modules joined into one, so that building needs no bundler. Each import must be on one line.
pub fn joined() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    let kept: Vec<_> = lines.filter(|line| !line.starts_with("import ")).collect();
    kept.join("\n")
}
