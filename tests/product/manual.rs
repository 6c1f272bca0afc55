//! Runs the commands that the manual shows, and follows its links.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Folder, files_under, project_file, read_text};

/// The files that the commands name, as a user has them beside the README.
const SAMPLES: [(&str, &str); 2] = [("scenes", "ron"), ("docs/guide", "csv")];
/// A film is made with these, unless its command says otherwise, so that it takes seconds.
const SMALL_FILM: [[&str; 2]; 2] = [["--size", "160x90"], ["--fps", "1"]];
/// Commands that build, test or install the program cannot be run from within its tests.
const BUILDING_PROGRAMS: [&str; 2] = ["cargo", "sudo"];

fn pages() -> Vec<PathBuf> {
    let mut pages = files_under(project_file("docs"), "md");
    pages.extend(["README.md", "CONTRIBUTING.md"].map(|name| project_file(name).into()));
    pages
}

/// A page cut at its code fences. Every second part is a block, which starts with its language.
fn parts(page: &str) -> impl Iterator<Item = &str> {
    page.split("```")
}

fn shell_lines(page: &str) -> impl Iterator<Item = &str> {
    let blocks = parts(page).skip(1).step_by(2);
    blocks
        .filter_map(|block| block.strip_prefix("sh\n"))
        .flat_map(str::lines)
}

fn prose(page: &str) -> String {
    parts(page).step_by(2).collect()
}

fn folder_with_samples() -> Folder {
    let folder = Folder::new();
    for (name, extension) in SAMPLES {
        fs::create_dir_all(folder.path(name)).expect("the folder is made");
        for file in files_under(project_file(name), extension) {
            let copy = folder
                .path(name)
                .join(file.file_name().expect("it has a name"));
            fs::copy(file, copy).expect("the file is copied");
        }
    }
    folder
}

/// Runs a line of a shell block. Its comment says if it is to end with status 1.
fn run_line(folder: &Folder, line: &str) {
    let (command, comment) = line.split_once('#').unwrap_or((line, ""));
    let is_setting = |word: &&str| word.contains('=');
    let words: Vec<_> = command.split_whitespace().skip_while(is_setting).collect();
    let Some((&program, arguments)) = words.split_first() else {
        return;
    };
    if program != "loadbay" {
        let is_ours = Path::new(&project_file(program)).is_file();
        assert!(
            is_ours || BUILDING_PROGRAMS.contains(&program),
            "what is `{line}`?"
        );
        return;
    }
    let outputs = arguments.windows(2).filter(|pair| pair[0] == "-o");
    let outputs: Vec<_> = outputs.map(|pair| pair[1]).collect();
    let mut arguments = arguments.to_vec();
    if !outputs.is_empty() && ["record", "drive"].contains(&arguments[0]) {
        for option in SMALL_FILM {
            if !arguments.contains(&option[0]) {
                arguments.extend(option);
            }
        }
    }
    let outcome = folder.run(&arguments);
    let status = i32::from(comment.contains("status 1"));
    assert_eq!(outcome.status, status, "`{line}`: {}", outcome.stderr);
    for output in outputs {
        assert!(folder.path(output).is_file(), "`{line}` wrote no {output}");
    }
}

#[test]
fn every_command_in_a_shell_block_runs() {
    let mut count = 0;
    for page in pages() {
        let folder = folder_with_samples();
        for line in shell_lines(&read_text(&page)) {
            run_line(&folder, line);
            count += 1;
        }
    }
    assert!(count >= 30, "only {count} commands were found");
}

/// A command within a sentence has placeholders, so it cannot be run as it stands.
#[test]
fn every_command_and_option_in_a_sentence_exists() {
    let folder = Folder::new();
    let overview = folder.run(&["--help"]).done().stdout;
    let command_lines = overview
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1);
    // A long description goes on in lines that are indented further.
    let commands: Vec<_> = command_lines
        .take_while(|line| !line.is_empty())
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .collect();
    let help_of = |command: &&str| folder.run(&["help", command]).done().stdout;
    let working_commands = commands.iter().filter(|name| **name != "help");
    let all_help: String = working_commands.map(help_of).collect();

    for page in pages() {
        let prose = prose(&read_text(&page));
        for code in prose.split('`').skip(1).step_by(2) {
            let words: Vec<_> = code
                .split([' ', '[', ']'])
                .filter(|word| !word.is_empty())
                .collect();
            let help = match words[..] {
                ["loadbay", "help", command] if commands.contains(&command) => continue,
                ["loadbay", command, ..] if commands.contains(&command) => help_of(&command),
                ["loadbay", "FILE" | "--help", ..] => overview.clone(),
                ["loadbay", _, ..] => panic!("{page:?}: there is no `{code}`"),
                [first, ..] if first.starts_with("--") => all_help.clone(),
                _ => continue,
            };
            for option in words.iter().filter(|word| word.starts_with("--")) {
                let is_known = help.split_whitespace().any(|word| word == *option);
                assert!(is_known, "{page:?}: `{code}`");
            }
        }
    }
}

/// What follows `#` in a link to a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches(['#', ' ']).to_lowercase();
    let kept = words
        .chars()
        .filter(|&c| c.is_alphanumeric() || c == ' ' || c == '-');
    kept.collect::<String>().replace(' ', "-")
}

#[test]
fn every_link_leads_somewhere() {
    for page in pages() {
        let text = prose(&read_text(&page));
        let links = text
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            assert!(target.exists(), "{page:?}: {link}");
            if !heading.is_empty() {
                let target = read_text(&target);
                let mut headings = target.lines().filter(|line| line.starts_with('#'));
                assert!(
                    headings.any(|line| anchor(line) == heading),
                    "{page:?}: {link}"
                );
            }
        }
    }
}
