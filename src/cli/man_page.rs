//! Keeps `packaging/loadbay.1` the same as `--help`. `INSTA_UPDATE=always` rewrites it.

use std::io::{self, Write};
use std::{env, fs};

use clap::{Command, CommandFactory};
use clap_mangen::Man;

use super::arguments::Arguments;

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/packaging/loadbay.1");
const ENDING: &str = r".SH FILES
.TP
.I ~/.config/loadbay/equipment.ron
Your own vehicles and pallets. LOADBAY_CONFIG names another folder.
.TP
.I ~/.local/share/loadbay
The viewer's drafts and recent files. LOADBAY_STATE names another folder.
.SH SEE ALSO
The guide and the manual, which start at
.IR /usr/share/doc/loadbay/README.md .
";

fn man_page() -> io::Result<String> {
    let program = Arguments::command().disable_help_subcommand(true);
    let man = Man::new(program.clone());
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    for command in program.get_subcommands() {
        write_command(&mut page, &program, command)?;
    }
    write_examples(&mut page, &program)?;
    page.extend(ENDING.as_bytes());
    Ok(String::from_utf8_lossy(&page).into())
}

/// A command with its own options. Those for packing are told once, with the program's.
fn write_command(page: &mut Vec<u8>, program: &Command, command: &Command) -> io::Result<()> {
    let is_shared = |option: &clap::Arg| {
        let mut known = program.get_arguments();
        option.get_help_heading().is_some() && known.any(|other| other.get_id() == option.get_id())
    };
    let name = command.get_name();
    let about = command.get_about().unwrap_or_default();
    writeln!(page, ".SH LOADBAY {}\n{about}.", name.to_uppercase())?;
    if command.get_arguments().any(is_shared) {
        writeln!(page, "It also takes the options above.")?;
    }
    let own = command.clone().disable_help_flag(true).mut_args(|option| {
        let is_hidden = is_shared(&option);
        option.hide(is_hidden).help_heading(None)
    });
    let mut options = Vec::new();
    Man::new(own).render_options_section(&mut options)?;
    let options = String::from_utf8_lossy(&options).replace(".SH OPTIONS\n", "");
    page.write_all(options.as_bytes())
}

fn write_examples(page: &mut Vec<u8>, program: &Command) -> io::Result<()> {
    let text = program.get_after_help().unwrap_or_default().to_string();
    let text = text
        .replace('-', r"\-")
        .replace("Examples:\n", ".SH EXAMPLES\n.nf\n")
        .replace("\nExit status: ", ".fi\n.SH EXIT STATUS\n");
    writeln!(page, "{text}")
}

#[test]
fn the_man_page_says_what_the_help_says() -> io::Result<()> {
    let page = man_page()?;
    if env::var("INSTA_UPDATE").is_ok_and(|value| value == "always") {
        fs::write(PATH, &page)?;
    }
    assert!(fs::read_to_string(PATH)? == page, "{PATH} is out of date");
    Ok(())
}
