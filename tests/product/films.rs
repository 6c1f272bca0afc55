//! Films and glTF, read back by other programs.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::pictures::Pixels;
use crate::support::{Folder, list, project_file, tool};

/// The options for a film of twelve small frames. Its sides are odd, which H.264 does not allow.
const SHORT_FILM: [&str; 6] = ["--size", "321x181", "--fps", "8", "--duration", "1.5"];

/// A folder with the van's plan in plan.json.
fn folder_with_plan() -> Folder {
    let folder = Folder::new();
    folder.pack(&project_file("scenes/van.ron"), &["--effort", "200"]);
    folder
}

/// The arguments that record a short film.
fn record_arguments<'a>(input: &'a str, output: &'a str) -> Vec<&'a str> {
    [&["record", input, "-o", output], &SHORT_FILM[..]].concat()
}

fn record(folder: &Folder, input: &str, output: &str, options: &[&str]) {
    let mut arguments = record_arguments(input, output);
    arguments.extend(options);
    folder.run(&arguments).done();
}

/// One of the numbered pictures that recording to `name`.png makes.
fn frame(folder: &Folder, name: &str, number: u32) -> Pixels {
    Pixels::read(&folder.path(&format!("{name}-{number:05}.png")))
}

/// A film's codec, width, height, pixel format and number of frames, with commas between them.
fn probe(film: &Path) -> String {
    let entries = "stream=codec_name,width,height,pix_fmt,nb_read_frames";
    let mut ffprobe = Command::new("ffprobe");
    ffprobe.args(["-v", "error", "-count_frames", "-of", "csv=p=0"]);
    ffprobe.args(["-show_entries", entries]).arg(film);
    tool(&mut ffprobe).trim().to_owned()
}

/// Writes each frame of a film to a file, named by ffmpeg's `pattern`.
fn decode_frames(film: &Path, pattern: &Path) {
    let mut ffmpeg = Command::new("ffmpeg");
    ffmpeg.args(["-v", "error", "-i"]).arg(film);
    ffmpeg.args(["-fps_mode", "passthrough"]).arg(pattern);
    tool(&mut ffmpeg);
}

#[test]
fn each_format_has_exactly_its_frames() {
    let folder = folder_with_plan();
    // The first name could be taken for an option, or for two arguments.
    for (name, expected) in [
        ("-a b.mp4", "h264,322,182,yuv420p,12"),
        ("a.webm", "vp9,321,181,yuv420p,12"),
        ("a.gif", "gif,321,181,bgra,12"),
    ] {
        record(&folder, "plan.json", name, &[]);
        assert_eq!(probe(&folder.path(name)), expected);
    }

    let mp4 = folder.read_bytes("-a b.mp4");
    let position = |atom: &[u8]| mp4.windows(atom.len()).position(|bytes| bytes == atom);
    assert!(
        position(b"moov") < position(b"mdat"),
        "the index comes first, so that it plays while it loads"
    );

    record(&folder, "plan.json", "drawn.png", &[]);
    decode_frames(&folder.path("a.gif"), &folder.path("decoded-%05d.png"));
    for number in 1..=12 {
        let drawn = frame(&folder, "drawn", number);
        let decoded = frame(&folder, "decoded", number);
        assert!(drawn.colourful() > 0.01, "frame {number}");
        assert!(drawn.difference(&decoded) < 0.01, "frame {number}");
    }
}

#[test]
fn the_same_plan_gives_the_same_frames_and_options_change_them() {
    let folder = folder_with_plan();
    let film = |options: &[&str]| {
        record(&folder, "plan.json", "a.gif", options);
        folder.read_bytes("a.gif")
    };
    let first = film(&[]);
    assert!(first == film(&[]), "a second recording is the same");
    let options = "--unload --camera door --background dark --no-captions";
    let options: Vec<_> = options.split(' ').collect();
    assert!(first != film(&options), "the options change the film");
}

#[test]
fn a_2d_plan_records_with_its_reasons() {
    let folder = Folder::new();
    let scene = project_file("scenes/five-rectangles.ron");
    record(&folder, &scene, "plain.png", &[]);
    record(&folder, &scene, "why.png", &["--why"]);
    let plain = frame(&folder, "plain", 8);
    let why = frame(&folder, "why", 8);
    assert!(plain.colourful() > 0.03);
    assert!(plain.difference(&why) > 0.01);
}

#[cfg(unix)]
#[test]
fn a_missing_or_failing_ffmpeg_harms_nothing() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::PermissionsExt;

    use crate::support::Outcome;

    let folder = folder_with_plan();
    folder.write("a.mp4", "an earlier film");
    // The only ffmpeg that the program can find is a script in the folder.
    let record_mp4 = || {
        let mut command = folder.command(&record_arguments("plan.json", "a.mp4"));
        Outcome::of(command.env("PATH", folder.path("")))
    };
    let install_ffmpeg = |lines: &[&str]| {
        folder.write("ffmpeg", format!("#!/bin/sh\n{}\n", lines.join("\n")));
        let executable = Permissions::from_mode(0o755);
        fs::set_permissions(folder.path("ffmpeg"), executable).expect("the file is ours");
    };

    record_mp4().refused(".gif and numbered .png frames work without it");

    install_ffmpeg(&[
        r#"[ "$2" = -encoders ] && echo libx264 && exit"#,
        "echo 'No space left on device' >&2",
        "exit 1",
    ]);
    record_mp4().refused("No space left on device");
    assert_eq!(folder.read("a.mp4"), "an earlier film");
    assert_eq!(folder.names(), ["a.mp4", "ffmpeg", "plan.json"]);

    // A warning from an ffmpeg that works is no failure.
    let real_ffmpeg = tool(Command::new("sh").args(["-c", "command -v ffmpeg"]));
    install_ffmpeg(&[
        "echo 'libva: no version information' >&2",
        &format!(r#"exec {} "$@""#, real_ffmpeg.trim()),
    ]);
    record_mp4().done();
}

/// The numbers of errors and of warnings that Khronos's validator finds, with a space between them.
fn validate_gltf(path: &Path) -> String {
    const SCRIPT: &str = "
        const bytes = new Uint8Array(require('fs').readFileSync(process.argv[1]));
        require('gltf-validator')
            .validateBytes(bytes)
            .then(({ issues }) => console.log(issues.numErrors, issues.numWarnings));
    ";
    let printed = tool(Command::new("node").args(["-e", SCRIPT]).arg(path));
    printed.trim().to_owned()
}

/// The JSON chunk of a binary glTF file.
fn gltf_document(glb: &[u8]) -> Value {
    /// The file's header of 12 bytes, and the chunk's of 8.
    const HEADER_BYTES: usize = 20;
    let mut values = serde_json::Deserializer::from_slice(&glb[HEADER_BYTES..]).into_iter();
    values
        .next()
        .expect("there is a chunk")
        .expect("it is JSON")
}

#[test]
fn khronos_accepts_the_gltf_and_it_has_a_named_node_for_each_piece() {
    let folder = Folder::new();
    for name in ["drums", "curved-parts", "van"] {
        let scene = project_file(&format!("scenes/{name}.ron"));
        let glb = format!("{name}.glb");
        folder.pack(&scene, &["--effort", "3000", "-o", &glb]);
        assert_eq!(validate_gltf(&folder.path(&glb)), "0 0", "{name}");
    }

    let van = gltf_document(&folder.read_bytes("van.glb"));
    let nodes = list(&van["nodes"]);
    let books = nodes.iter().filter(|node| node["name"] == "Books");
    assert_eq!(books.count(), 12);
    let piece_count = 42;
    let channels = list(&van["animations"][0]["channels"]);
    assert_eq!(channels.len(), 2 * piece_count);
}

#[test]
fn the_gltf_has_the_vehicle_round_its_load() {
    let folder = Folder::new();
    folder.pack(
        &project_file("scenes/van.ron"),
        &["--effort", "200", "-o", "van.glb"],
    );
    let van = gltf_document(&folder.read_bytes("van.glb"));
    let mesh_of = |name: &str| {
        let node = list(&van["nodes"])
            .iter()
            .find(|node| node["name"] == name)
            .expect("it has this node");
        &van["meshes"][index(&node["mesh"])]["primitives"][0]
    };
    let body = &van["accessors"][index(&mesh_of("Van")["attributes"]["POSITION"])];
    assert!(
        body["min"][0].as_f64() < Some(-2.0),
        "the cab is ahead of the load"
    );
    assert_eq!(
        van["materials"][index(&mesh_of("Walls")["material"])]["alphaMode"],
        "BLEND"
    );
}

fn index(value: &Value) -> usize {
    value.as_u64().expect("it is an index") as usize
}

#[test]
fn a_hard_stop_is_filmed_on_the_road_and_refused_where_there_are_no_shots() {
    let folder = folder_with_plan();
    record(&folder, "plan.json", "a.png", &["--drive", "--no-captions"]);
    // Only the road has green verges.
    let has_verge = |number: u32| {
        let [red, green, blue] = frame(&folder, "a", number).rgb[0];
        green > red && green > blue + 10
    };
    assert!((1..=12).any(has_verge));
    assert!(!has_verge(1) && !has_verge(12));

    let refusal = |input: &str, options: &[&str]| {
        folder.run(&[&record_arguments(input, "b.gif")[..], options].concat())
    };
    refusal("plan.json", &["--drive", "--camera", "orbit"]).refused("with the camera `shots`");
    refusal(&project_file("scenes/five-rectangles.ron"), &["--drive"])
        .refused("a 2D plan is filmed by one camera");
}
