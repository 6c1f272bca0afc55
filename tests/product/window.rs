//! A real window under Xvfb, driven with the mouse and the keyboard.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::pictures::Pixels;
use crate::support::{Folder, list, project_file, tool};

pub struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub struct Desktop<'a> {
    folder: &'a Folder,
    display: String,
    _viewer: Running,
    _server: Running,
}

impl<'a> Desktop<'a> {
    pub fn start(folder: &'a Folder, arguments: &[&str]) -> Self {
        let server = Command::new("Xvfb")
            .args(["-displayfd", "1", "-screen", "0", "1280x720x24"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn();
        let mut server = Running(server.expect("Xvfb starts; scripts/test installs it"));
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().expect("it is piped"))
            .read_line(&mut number)
            .expect("Xvfb names its display");
        let display = format!(":{}", number.trim());
        let viewer = Running(
            folder
                .command(arguments)
                .env("DISPLAY", &display)
                .spawn()
                .expect("the viewer starts"),
        );
        let desktop = Self {
            folder,
            display,
            _viewer: viewer,
            _server: server,
        };
        desktop.settled(|picture| picture.colourful() > 0.01);
        // The pointer starts over the load, where it would show a tooltip.
        desktop.input("mousemove 900 20 search --name loadbay windowfocus");
        desktop
    }

    /// Sends xdotool commands.
    pub fn input(&self, commands: &str) {
        tool(
            Command::new("xdotool")
                .args(commands.split(' '))
                .env("DISPLAY", &self.display),
        );
    }

    pub fn drag(&self, [x, y]: [i32; 2], [across, down]: [i32; 2]) {
        self.input(&format!(
            "mousemove {x} {y} sleep 0.6 mousedown 1 sleep 0.6"
        ));
        (0..6).for_each(|_| {
            self.input(&format!(
                "mousemove_relative -- {} {} sleep 0.15",
                across / 6,
                down / 6
            ))
        });
        self.input("sleep 0.4 mouseup 1 mousemove 900 20");
    }

    /// Presses keys, and waits until the window has answered.
    pub fn press(&self, keys: &str) {
        self.input(&format!("key {keys} sleep 0.5"));
        self.settled(|_| true);
    }

    pub fn copy(&self, text: &str) -> Running {
        let xclip = Command::new("xclip")
            .args(["-quiet", "-selection", "clipboard"])
            .env("DISPLAY", &self.display)
            .stdin(Stdio::piped())
            .stderr(Stdio::null())
            .spawn();
        let mut xclip = Running(xclip.expect("xclip starts; scripts/test installs it"));
        xclip
            .0
            .stdin
            .take()
            .map(|mut pipe| pipe.write_all(text.as_bytes()))
            .expect("it is piped")
            .expect("it is read");
        self.input("sleep 0.5");
        xclip
    }

    /// Waits for a picture that passes `is_ready` and has stopped changing.
    pub fn settled(&self, is_ready: impl Fn(&Pixels) -> bool) -> Pixels {
        let path = self.folder.path("screen.png");
        let mut last: Option<Pixels> = None;
        for _ in 0..120 {
            sleep(Duration::from_millis(500));
            tool(
                Command::new("import")
                    .args(["-window", "root"])
                    .arg(&path)
                    .env("DISPLAY", &self.display),
            );
            let picture = Pixels::read(&path);
            if is_ready(&picture) && last.is_some_and(|last| last.rgb == picture.rgb) {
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
    let desktop = Desktop::start(&folder, &["plan.json"]);
    let before = desktop.settled(|picture| picture.colourful() > 0.04);
    desktop.drag([1150, 655], [-240, -60]);
    assert!(desktop.settled(|_| true).difference(&before) < 0.005);
    desktop.drag([500, 140], [240, 30]);
    let after = desktop.settled(|picture| picture.difference(&before) > 0.05);
    desktop.input("key Home");
    assert!(
        desktop
            .settled(|picture| picture.difference(&after) > 0.02)
            .colourful()
            < after.colourful()
    );
}

#[test]
fn a_list_is_pasted_a_box_moved_and_undone_and_the_plan_saved_reopened_and_printed() {
    let folder = Folder::new();
    folder.pack(&project_file("scenes/van.ron"), &["--method", "dbl"]);
    let saved = || {
        serde_json::from_str::<serde_json::Value>(&folder.read("pasted-list.json"))
            .expect("it is JSON")
    };
    let xs = || {
        list(&saved()["spaces"][0]["placements"])
            .iter()
            .filter_map(|placed| placed["position"][0].as_f64())
            .collect::<Vec<_>>()
    };
    let desktop = Desktop::start(&folder, &["plan.json"]);
    let _clipboard = desktop.copy("Name\tQty\tL (cm)\tW (cm)\tH (cm)\nCrate\t2\t400\t240\t200\n");
    desktop.input("mousemove 640 110");
    ["ctrl+v", "Return", "End", "2", "ctrl+s", "Return", "Escape"]
        .into_iter()
        .for_each(|keys| desktop.press(keys));
    assert_eq!(
        (&saved()["spaces"][0]["name"], xs()),
        (&"eu-semi".into(), vec![0.0, 400.0])
    );

    desktop.input("mousemove 660 358 sleep 0.8 click 1 sleep 0.8");
    desktop.drag([660, 358], [120, 0]);
    ["ctrl+s", "Escape"]
        .into_iter()
        .for_each(|keys| desktop.press(keys));
    let moved = xs();
    assert!(moved[0] == 0.0 && moved[1] > 550.0, "{moved:?}");
    ["ctrl+z", "ctrl+s"]
        .into_iter()
        .for_each(|keys| desktop.press(keys));
    assert_eq!(xs(), [0.0, 400.0]);
    ["ctrl+y", "ctrl+s"]
        .into_iter()
        .for_each(|keys| desktop.press(keys));
    drop(desktop);

    let desktop = Desktop::start(&folder, &["pasted-list.json"]);
    ["ctrl+p", "Return", "ctrl+s"]
        .into_iter()
        .for_each(|keys| desktop.press(keys));
    assert_eq!(xs(), moved);
    assert!(
        tool(
            Command::new("pdftotext")
                .arg(folder.path("pasted-list.pdf"))
                .arg("-")
        )
        .contains("2 × Crate")
    );
}
