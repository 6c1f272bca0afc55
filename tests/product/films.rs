//! Films and glTF, read back by other programs.

use std::process::Command;

use serde_json::Value;

use crate::pictures::Pixels;
use crate::support::{Folder, Outcome, list, project_file, tool};

const SHORT: [&str; 6] = ["--size", "321x181", "--fps", "8", "--duration", "1.5"];

fn with_plan() -> Folder {
    let folder = Folder::new();
    folder.pack(&project_file("scenes/van.ron"), &["--effort", "200"]);
    folder
}

fn record(folder: &Folder, file: &str, name: &str, more: &[&str]) {
    folder
        .run(&[&["record", file, "-o", name], &SHORT[..], more].concat())
        .done();
}

#[test]
fn each_format_has_exactly_its_frames() {
    let folder = with_plan();
    for (name, expected) in [
        ("-a b.mp4", "h264,322,182,yuv420p,12"),
        ("a.webm", "vp9,321,181,yuv420p,12"),
        ("a.gif", "gif,321,181,bgra,12"),
    ] {
        record(&folder, "plan.json", name, &[]);
        let entries = "stream=codec_name,width,height,pix_fmt,nb_read_frames";
        let probed = tool(
            Command::new("ffprobe")
                .args([
                    "-v",
                    "error",
                    "-count_frames",
                    "-of",
                    "csv=p=0",
                    "-show_entries",
                    entries,
                ])
                .arg(folder.path(name)),
        );
        assert_eq!(probed.trim(), expected);
    }
    let mp4 = std::fs::read(folder.path("-a b.mp4")).expect("it is there");
    let position = |atom: &[u8]| mp4.windows(4).position(|window| window == atom);
    assert!(position(b"moov") < position(b"mdat"), "it starts fast");

    record(&folder, "plan.json", "frame.png", &[]);
    tool(
        Command::new("ffmpeg")
            .args(["-v", "error", "-i"])
            .arg(folder.path("a.gif"))
            .args(["-fps_mode", "passthrough"])
            .arg(folder.path("decoded-%05d.png")),
    );
    for frame in 1..=12 {
        let [drawn, decoded] = ["frame", "decoded"]
            .map(|name| Pixels::read(&folder.path(&format!("{name}-{frame:05}.png"))));
        assert!(
            drawn.colourful() > 0.01 && drawn.difference(&decoded) < 0.01,
            "frame {frame}"
        );
    }
}

#[test]
fn the_same_plan_gives_the_same_frames_and_options_change_them() {
    let folder = with_plan();
    let film = |more: &[&str]| {
        record(&folder, "plan.json", "a.gif", more);
        std::fs::read(folder.path("a.gif")).expect("it is there")
    };
    let first = film(&[]);
    assert!(
        first == film(&[])
            && first
                != film(&[
                    "--unload",
                    "--camera",
                    "door",
                    "--background",
                    "dark",
                    "--no-captions"
                ])
    );
}

#[test]
fn a_2d_plan_records_with_its_reasons() {
    let (folder, scene) = (Folder::new(), project_file("scenes/five-rectangles.ron"));
    record(&folder, &scene, "plain.png", &[]);
    record(&folder, &scene, "why.png", &["--why"]);
    let [plain, why] =
        ["plain", "why"].map(|name| Pixels::read(&folder.path(&format!("{name}-00008.png"))));
    assert!(plain.colourful() > 0.03 && plain.difference(&why) > 0.01);
}

#[cfg(unix)]
#[test]
fn a_missing_or_failing_ffmpeg_harms_nothing() {
    use std::os::unix::fs::PermissionsExt;
    let folder = with_plan();
    folder.write("a.mp4", "an earlier film");
    let attempt = || {
        Outcome::of(
            folder
                .command(&[&["record", "plan.json", "-o", "a.mp4"], &SHORT[..]].concat())
                .env("PATH", folder.path("")),
        )
    };
    attempt().refused(".gif and numbered .png frames work without it");
    folder.write(
        "ffmpeg",
        "#!/bin/sh\n[ \"$2\" = -encoders ] && echo libx264 && exit\necho 'No space left on device' >&2\nexit 1\n",
    );
    std::fs::set_permissions(folder.path("ffmpeg"), PermissionsExt::from_mode(0o755))
        .expect("it is ours");
    attempt().refused("No space left on device");
    assert_eq!(
        (folder.read("a.mp4").as_str(), folder.names().len()),
        ("an earlier film", 3)
    );

    let real = tool(Command::new("sh").args(["-c", "command -v ffmpeg"]));
    folder.write(
        "ffmpeg",
        format!(
            "#!/bin/sh\necho 'libva: no version information' >&2\nexec {} \"$@\"",
            real.trim()
        ),
    );
    attempt().done();
}

#[test]
fn khronos_accepts_the_gltf_and_it_has_a_named_node_for_each_piece() {
    let validate = "require('gltf-validator').validateBytes(new Uint8Array(require('fs').readFileSync(process.argv[1]))).then(r => console.log(r.issues.numErrors, r.issues.numWarnings))";
    let folder = Folder::new();
    for scene in ["drums", "curved-parts", "van"] {
        folder.pack(
            &project_file(&format!("scenes/{scene}.ron")),
            &["--effort", "3000", "-o", "a.glb"],
        );
        assert_eq!(
            tool(
                Command::new("node")
                    .args(["-e", validate])
                    .arg(folder.path("a.glb"))
            )
            .trim(),
            "0 0",
            "{scene}"
        );
    }
    let bytes = std::fs::read(folder.path("a.glb")).expect("it is there");
    let document: Value = serde_json::Deserializer::from_slice(&bytes[20..])
        .into_iter()
        .next()
        .expect("a chunk")
        .expect("JSON");
    assert_eq!(
        list(&document["nodes"])
            .iter()
            .filter(|node| node["name"] == "Books")
            .count(),
        12
    );
    assert_eq!(list(&document["animations"][0]["channels"]).len(), 2 * 42);
}
