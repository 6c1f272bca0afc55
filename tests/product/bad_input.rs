//! Files and signals that must end in a clear message, never in a panic.

use std::fs;

use crate::support::{Folder, project_file};

/// Asserts that `pack` refuses a file, with a message that contains `cause`.
#[track_caller]
fn assert_refused(name: &str, contents: impl AsRef<[u8]>, cause: &str) {
    let folder = Folder::new();
    folder.write(name, contents);
    folder.run(&["pack", name]).refused(cause);
}

#[test]
fn a_file_of_the_wrong_kind_is_refused() {
    assert_refused("a.ron", "", "the file is empty");
    assert_refused("a.csv", [0, 1, 2, 0, 0, 0, 7, 0], "not a text file");
    assert_refused("a.xls", "<html><table>", "save it as .xlsx");
    assert_refused("a.json", r#"{"version": 2}"#, "install a newer loadbay");
}

#[test]
fn a_file_that_is_cut_off_is_refused() {
    let workbook = fs::read(project_file("tests/lists/packing-list.xlsx")).expect("it is there");
    assert_refused("a.xlsx", &workbook[..3000], "damaged");
    assert_refused("a.json", r#"{"version": 1, "spaces": ["#, "cut off");
}

#[test]
fn deep_nesting_is_refused() {
    let brackets = "[".repeat(100_000);
    assert_refused("a.json", format!(r#"{{"x": {brackets}"#), "32 brackets");

    let start = "(version: 1, problem: Load(cargo: [(size: (1, 1, 1), colour: ";
    let brackets = "(".repeat(100_000);
    assert_refused("a.ron", format!("{start}{brackets}"), "a.ron:1:");
}

#[test]
fn a_list_past_a_limit_is_refused() {
    let many_pieces = "l cm,w cm,h cm,qty\n1,1,1,2000000";
    assert_refused("a.csv", many_pieces, "the limit is 1,000,000");

    let many_rows = "x\n".repeat(2_000_000);
    assert_refused("a.csv", many_rows, "more than the limit");

    let long_row = ",".repeat(3 << 20);
    assert_refused("a.csv", long_row, "row 1 is longer than the limit");

    let wide_row = "1,".repeat(250) + "\n";
    let many_cells = wide_row.repeat(68_000);
    assert_refused("a.csv", many_cells, "limit of 16,777,216 cells");
}

#[test]
fn a_scene_or_a_plan_with_too_many_entries_is_refused() {
    let many_spaces = format!("(problem: Load(spaces: [{}", "(),".repeat(101));
    assert_refused("a.ron", many_spaces, "limit of 100 entries");

    let long_position = format!(r#"{{"position": [{}"#, "1,".repeat(10_001));
    assert_refused("a.json", long_position, "limit of 10,000 entries");

    let many_or_library_types = "1\n1\n9 9 9\n15000000\n";
    assert_refused("a.txt", many_or_library_types, "from 1 to 1,000,000");
}

#[test]
fn a_huge_file_is_refused() {
    let folder = Folder::new();
    let file = fs::File::create(folder.path("huge.csv")).expect("the file is made");
    file.set_len(1 << 30).expect("the file may be sparse");
    let outcome = folder.run(&["pack", "huge.csv"]);
    outcome.refused("larger than the limit");
}

#[test]
fn an_unusable_shape_is_refused() {
    let scene_with = |shape: &str| {
        format!("(version: 1, problem: Rectilinear(width: 9, items: [(shape: {shape})]))")
    };
    let bow_tie = "Polygon(points: [(0, 0), (4, 4), (4, 0), (0, 4)], step: 1)";
    assert_refused("a.ron", scene_with(bow_tie), "crosses itself");

    let fine_stairs = "Polygon(points: [(0, 0), (4, 0), (0, 4)], step: 0.001)";
    assert_refused("a.ron", scene_with(fine_stairs), "too fine");

    let triangle = "Outline([(0, 0), (4, 0), (0, 4)])";
    assert_refused("a.ron", scene_with(triangle), "slanted");
}

#[test]
fn a_method_that_the_problem_lacks_is_refused() {
    let problem = "Circles(container: SmallestCircle, items: [])";
    let scene = format!("(version: 1, problem: {problem}, solver: (method: Exact))");
    assert_refused("a.ron", scene, "has no method `exact`");
}

#[test]
fn a_misspelt_command_gets_a_suggestion() {
    let outcome = Folder::new().run(&["pak", "a.ron"]);
    outcome.refused("did you mean `pack`");
}

#[test]
fn a_picture_past_a_limit_is_refused() {
    let folder = Folder::new();
    folder.write(
        "many.ron",
        "(version: 1, problem: Rectangles(width: 900, items: [(size: (1, 1), quantity: 400001)]))",
    );
    folder
        .run(&["render", "many.ron", "--method", "best-fit", "-o", "a.png"])
        .refused("limit of 400,000");
    folder
        .run(&["render", "many.ron", "-o", "a.png", "--size", "99999x9"])
        .refused("each from 16 to");
}

#[cfg(unix)]
#[test]
fn ctrl_c_gives_the_best_plan_so_far() {
    use std::process::{Command, Stdio};
    use std::time::Duration;

    use crate::support::tool;

    /// Enough for the search to find a plan with every piece, even on a busy machine.
    const TIME_BEFORE_SIGNAL: Duration = Duration::from_secs(3);

    let folder = Folder::new();
    let scene = project_file("scenes/container.ron");
    let child = folder
        .command(&["pack", &scene, "--time", "600", "-o", "plan.json"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("it starts");
    std::thread::sleep(TIME_BEFORE_SIGNAL);
    let interrupt = format!("kill -INT {}", child.id());
    tool(Command::new("sh").args(["-c", &interrupt]));
    assert!(child.wait_with_output().expect("it ends").status.success());

    let report = folder.run(&["check", "plan.json"]).done();
    assert!(report.stdout.contains("322 of 322"));
}

#[cfg(unix)]
#[test]
fn a_hang_up_does_not_stop_a_search_under_nohup() {
    use std::process::Command;

    use crate::support::tool;

    let scene = project_file("scenes/container.ron");
    let script = r#"nohup "$0" pack "$1" --time 3 2>&1 & sleep 1; kill -HUP $!; wait $!"#;
    let program = env!("CARGO_BIN_EXE_loadbay");
    let printed = tool(Command::new("sh").args(["-c", script, program, &scene]));
    assert!(printed.contains("322 of 322"), "{printed}");
    assert!(!printed.contains("stopped early"), "{printed}");
}
