//! Files and signals that must end in a clear message, never in a panic.

use std::process::Stdio;

use crate::support::{Folder, project_file};

#[test]
fn each_limit_and_each_wrong_file_is_refused_with_its_cause() {
    let flat = |shape: &str| {
        format!("(version: 1, problem: Rectilinear(width: 9, items: [(shape: {shape})]))")
    };
    let workbook =
        std::fs::read(project_file("tests/lists/packing-list.xlsx")).expect("it is there");
    let cases: Vec<(&str, Vec<u8>, &str)> = vec![
        ("a.ron", "".into(), "the file is empty"),
        ("a.csv", vec![0, 1, 2, 0, 0, 0, 7, 0], "not a text file"),
        ("a.xlsx", workbook[..3000].into(), "damaged"),
        ("a.json", "{\"version\": 1, \"spaces\": [".into(), "cut off"),
        ("a.json", "{\"version\": 2}".into(), "install a newer loadbay"),
        ("a.json", format!("{{\"x\": {}", "[".repeat(100_000)).into(), "32 brackets"),
        (
            "a.ron",
            format!("(version: 1, problem: Load(cargo: [(size: (1, 1, 1), colour: {}", "(".repeat(100_000)).into(),
            "a.ron:1:",
        ),
        ("a.csv", "l cm,w cm,h cm,qty\n1,1,1,2000000".into(), "the limit is 1,000,000"),
        ("a.csv", "x\n".repeat(2_000_000).into(), "more than the limit"),
        ("a.csv", ",".repeat(3 << 20).into(), "row 1 is longer than the limit"),
        ("a.csv", format!("{}\n", "1,".repeat(250)).repeat(68_000).into(), "limit of 16,777,216 cells"),
        ("a.xls", "<html><table>".into(), "save it as .xlsx"),
        ("a.ron", format!("(problem: Load(spaces: [{}", "(),".repeat(101)).into(), "limit of 100 entries"),
        ("a.json", format!("{{\"position\": [{}", "1,".repeat(10_001)).into(), "limit of 10,000 entries"),
        ("a.txt", "1\n1\n9 9 9\n15000000\n".into(), "from 1 to 1,000,000"),
        ("a.ron", flat("Polygon(points: [(0, 0), (4, 4), (4, 0), (0, 4)], step: 1)").into(), "crosses itself"),
        ("a.ron", flat("Polygon(points: [(0, 0), (4, 0), (0, 4)], step: 0.001)").into(), "too fine"),
        ("a.ron", flat("Outline([(0, 0), (4, 0), (0, 4)])").into(), "slanted"),
        (
            "a.ron",
            "(version: 1, problem: Circles(container: SmallestCircle, items: []), solver: (method: Exact))".into(),
            "has no method `exact`",
        ),
    ];
    let folder = Folder::new();
    for (name, bytes, cause) in cases {
        folder.write(name, bytes);
        folder.run(&["pack", name]).refused(cause);
    }
    std::fs::File::create(folder.path("huge.csv"))
        .and_then(|file| file.set_len(1 << 30))
        .expect("a sparse file");
    folder
        .run(&["pack", "huge.csv"])
        .refused("larger than the limit");
    folder.run(&["pak", "a.ron"]).refused("did you mean `pack`");
    folder.write(
        "many.ron",
        "(version: 1, problem: Rectangles(width: 900, items: [(size: (1, 1), quantity: 400001)]))",
    );
    folder
        .run(&["render", "many.ron", "--method", "best-fit", "-o", "a.png"])
        .refused("limit of 400,000");
    folder
        .run(&["render", "a.ron", "-o", "a.png", "--size", "99999x9"])
        .refused("each from 16 to");
}

#[cfg(unix)]
#[test]
fn ctrl_c_gives_the_best_plan_so_far() {
    let folder = Folder::new();
    let mut command = folder.command(&[
        "pack",
        &project_file("scenes/container.ron"),
        "--time",
        "600",
        "-o",
        "plan.json",
    ]);
    let child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("it starts");
    std::thread::sleep(std::time::Duration::from_secs(3));
    crate::support::tool(
        std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]),
    );
    assert!(child.wait_with_output().expect("it ends").status.success());
    assert!(
        folder
            .run(&["check", "plan.json"])
            .done()
            .stdout
            .contains("322 of 322")
    );
}
