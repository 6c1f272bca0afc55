//! A real window under Xvfb, driven with the mouse and the keyboard.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use serde_json::Value;

use crate::pictures::Pixels;
use crate::support::{Folder, list, project_file, tool};

/// The places that the tests point at are pixels of this screen.
const SCREEN: &str = "1280x720x24";
/// An empty part of the toolbar, where the pointer brings up no tooltip.
const RESTING_PLACE: [i32; 2] = [1270, 4];
/// A drag is made of several moves, so that the window sees it under way.
const MOVES_PER_DRAG: i32 = 6;
/// The window has settled when two screenshots this far apart are the same.
const SCREENSHOT_INTERVAL: Duration = Duration::from_millis(500);
const MAX_SCREENSHOTS: usize = 120;

/// A process that is ended when this is dropped.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Starts an X server, and returns it with the name of its display.
fn start_x_server() -> (Running, String) {
    let child = Command::new("Xvfb")
        .args(["-displayfd", "1", "-screen", "0", SCREEN])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn();
    let mut server = Running(child.expect("Xvfb starts; scripts/test installs it"));
    let output = server.0.stdout.as_mut().expect("it is piped");
    let mut number = String::new();
    BufReader::new(output)
        .read_line(&mut number)
        .expect("Xvfb names its display");
    (server, format!(":{}", number.trim()))
}

/// The viewer on an X server of its own.
struct Desktop<'a> {
    folder: &'a Folder,
    display: String,
    // Fields are dropped in order, so the viewer ends before its server.
    _viewer: Running,
    _server: Running,
}

impl<'a> Desktop<'a> {
    /// Opens a file of the folder, and waits until it is drawn. The plain look settles at once.
    fn open(folder: &'a Folder, file: &str) -> Self {
        Self::running(folder, folder.command(&[file, "--quality", "plain"]))
    }

    /// The same for any command that opens the viewer.
    fn running(folder: &'a Folder, mut command: Command) -> Self {
        let (server, display) = start_x_server();
        let viewer = command.env("DISPLAY", &display).spawn();
        let desktop = Self {
            folder,
            display,
            _viewer: Running(viewer.expect("the viewer starts")),
            _server: server,
        };
        desktop.settled_on(|picture| picture.colourful() > 0.01);
        desktop.point_at(RESTING_PLACE);
        desktop.xdotool("search --name loadbay windowfocus");
        desktop
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env("DISPLAY", &self.display);
        command
    }

    /// Without a GPU, frames are slow, so the commands sleep wherever the window must see a step.
    fn xdotool(&self, commands: &str) {
        tool(self.command("xdotool").args(commands.split(' ')));
    }

    fn point_at(&self, [x, y]: [i32; 2]) {
        self.xdotool(&format!("mousemove {x} {y}"));
    }

    fn click(&self, place: [i32; 2]) {
        self.point_at(place);
        self.xdotool("sleep 0.8 click 1 sleep 0.8");
    }

    fn drag(&self, from: [i32; 2], by: [i32; 2]) {
        self.point_at(from);
        self.xdotool("sleep 0.6 mousedown 1 sleep 0.6");
        let [right, down] = by.map(|distance| distance / MOVES_PER_DRAG);
        for _ in 0..MOVES_PER_DRAG {
            self.xdotool(&format!("mousemove_relative -- {right} {down} sleep 0.15"));
        }
        let [x, y] = RESTING_PLACE;
        self.xdotool(&format!("sleep 0.4 mouseup 1 mousemove {x} {y}"));
    }

    /// Presses each key in turn, and waits until the window has answered it.
    fn press(&self, keys: &[&str]) {
        for key in keys {
            self.xdotool(&format!("key {key} sleep 0.5"));
            self.settled();
        }
    }

    /// The text stays on the clipboard for as long as the returned process runs.
    fn copy(&self, text: &str) -> Running {
        let child = self
            .command("xclip")
            .args(["-quiet", "-selection", "clipboard"])
            .stdin(Stdio::piped())
            .stderr(Stdio::null())
            .spawn();
        let mut xclip = Running(child.expect("xclip starts; scripts/test installs it"));
        let mut input = xclip.0.stdin.take().expect("it is piped");
        input.write_all(text.as_bytes()).expect("it is read");
        // xclip takes the clipboard only after its input has ended.
        drop(input);
        self.xdotool("sleep 0.5");
        xclip
    }

    fn screenshot(&self) -> Pixels {
        let path = self.folder.path("screen.png");
        tool(self.command("import").args(["-window", "root"]).arg(&path));
        Pixels::read(&path)
    }

    /// Waits for a picture that has stopped changing.
    fn settled(&self) -> Pixels {
        self.settled_on(|_| true)
    }

    /// Waits for a picture that passes `is_ready` and has stopped changing.
    fn settled_on(&self, is_ready: impl Fn(&Pixels) -> bool) -> Pixels {
        let mut last: Option<Pixels> = None;
        for _ in 0..MAX_SCREENSHOTS {
            sleep(SCREENSHOT_INTERVAL);
            let picture = self.screenshot();
            let is_still = last.is_some_and(|last| last.rgb == picture.rgb);
            if is_still && is_ready(&picture) {
                return picture;
            }
            last = Some(picture);
        }
        panic!("the window never showed what was expected");
    }
}

#[test]
fn dragging_orbits_the_view_but_not_from_a_panel() {
    let folder = Folder::new();
    folder.pack(&project_file("scenes/truck.ron"), &["--method", "dbl"]);
    let desktop = Desktop::open(&folder, "plan.json");
    let before = desktop.settled_on(|picture| picture.colourful() > 0.04);

    let on_a_panel = [1150, 655];
    desktop.drag(on_a_panel, [-240, -60]);
    assert!(desktop.settled().difference(&before) < 0.005);

    let above_the_truck = [500, 140];
    desktop.drag(above_the_truck, [240, 30]);
    let orbited = desktop.settled_on(|picture| picture.difference(&before) > 0.05);

    // The keys still reach the window, and Home goes back to before the first box.
    desktop.xdotool("key Home");
    let emptied = desktop.settled_on(|picture| picture.difference(&orbited) > 0.02);
    assert!(emptied.colourful() < orbited.colourful());
}

#[test]
fn share_writes_the_page_even_if_the_pointer_has_rested_on_it() {
    let folder = Folder::new();
    folder.pack(&project_file("scenes/van.ron"), &["--method", "dbl"]);
    let desktop = Desktop::open(&folder, "plan.json");
    let share_button = [235, 29];
    desktop.point_at(share_button);
    desktop.xdotool("sleep 5 mousedown 1 sleep 0.2 mouseup 1 sleep 1");
    desktop.press(&["Return"]);
    assert!(
        folder
            .read("moving-a-studio-flat.html")
            .contains("Wardrobe")
    );
}

#[test]
fn a_large_load_stays_whole_while_it_is_orbited() {
    let folder = Folder::new();
    folder.write("order.csv", "name,l cm,w cm,h cm,qty\nCarton,58,46,46,500");
    folder.pack("order.csv", &["--space", "1200x235x270", "--method", "dbl"]);
    let plain =
        Desktop::open(&folder, "plan.json").settled_on(|picture| picture.colourful() > 0.04);

    let desktop = Desktop::running(&folder, folder.command(&["plan.json"]));
    desktop.point_at([500, 140]);
    desktop.xdotool("sleep 1 mousedown 1 sleep 1");
    let to_and_fro = ["mousemove_relative 1 0 sleep 0.1 mousemove_relative -- -1 0 sleep 0.1"; 40];
    let orbited = std::thread::scope(|scope| {
        scope.spawn(|| desktop.xdotool(&to_and_fro.join(" ")));
        sleep(Duration::from_secs(5));
        desktop.screenshot()
    });
    let share_in_colour = orbited.colourful() / plain.colourful();
    assert!((0.9..1.1).contains(&share_in_colour), "{share_in_colour}");
}

/// The name under which a pasted list is first saved.
const SAVED_PLAN: &str = "pasted-list.json";

fn saved_space(folder: &Folder) -> Value {
    let plan: Value = serde_json::from_str(&folder.read(SAVED_PLAN)).expect("it is JSON");
    plan["spaces"][0].clone()
}

/// How far each saved box is from the front wall.
fn saved_positions(folder: &Folder) -> Vec<f64> {
    let space = saved_space(folder);
    let placements = list(&space["placements"]).iter();
    placements
        .filter_map(|placed| placed["position"][0].as_f64())
        .collect()
}

#[test]
fn a_list_is_pasted_a_box_moved_and_undone_and_the_plan_saved_reopened_and_printed() {
    let folder = Folder::new();
    folder.pack(&project_file("scenes/van.ron"), &["--method", "dbl"]);
    let desktop = Desktop::open(&folder, "plan.json");

    // Paste a list and accept its preview, then see the whole load from above, and save it.
    let _clipboard = desktop.copy("Name\tQty\tL (cm)\tW (cm)\tH (cm)\nCrate\t2\t400\t240\t200\n");
    let above_the_van = [640, 110];
    desktop.point_at(above_the_van);
    desktop.press(&["ctrl+v", "Return"]);
    desktop.press(&["End", "2"]);
    desktop.press(&["ctrl+s", "Return", "Escape"]);
    assert_eq!(saved_space(&folder)["name"], "eu-semi");
    let packed = saved_positions(&folder);
    assert_eq!(packed, [0.0, 400.0]);

    let second_crate = [660, 358];
    desktop.click(second_crate);
    desktop.drag(second_crate, [120, 0]);
    desktop.press(&["ctrl+s", "Escape"]);
    let moved = saved_positions(&folder);
    assert_eq!(moved[0], 0.0);
    assert!(moved[1] > 550.0, "{moved:?}");

    desktop.press(&["ctrl+z", "ctrl+s"]);
    assert_eq!(saved_positions(&folder), packed);
    desktop.press(&["ctrl+y", "ctrl+s"]);
    drop(desktop);

    // Reopen the plan, print its load sheet, and save it once more.
    let desktop = Desktop::open(&folder, SAVED_PLAN);
    desktop.press(&["ctrl+p", "Return", "ctrl+s"]);
    assert_eq!(saved_positions(&folder), moved);
    let sheet = folder.path("pasted-list.pdf");
    let text = tool(Command::new("pdftotext").arg(sheet).arg("-"));
    assert!(text.contains("2 × Crate"));
}

#[test]
fn opengl_draws_the_window_as_vulkan_does_with_its_shadows() {
    let folder = Folder::new();
    folder.pack(&project_file("scenes/van.ron"), &["--method", "dbl"]);
    let [vulkan, opengl] = ["vulkan", "gl"].map(|backend| {
        let mut command = folder.command(&["plan.json", "--quality", "fine"]);
        command.env("WGPU_BACKEND", backend);
        let desktop = Desktop::running(&folder, command);
        desktop.settled_on(|picture| picture.colourful() > 0.04);
        // A slow frame of the loading can look like a picture at rest.
        desktop.press(&["End"]);
        desktop.settled()
    });
    let difference = opengl.difference(&vulkan);
    assert!(difference < 0.01, "{difference}");
    let plain = Desktop::open(&folder, "plan.json").settled();
    assert!(plain.difference(&vulkan) > 0.01, "the looks differ");
}
