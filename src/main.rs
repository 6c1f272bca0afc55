//! The `loadbay` program. All of its work is done in the library.

fn main() -> std::process::ExitCode {
    #[cfg(target_os = "linux")]
    prepare_environment();
    loadbay::run_command_line()
}

#[cfg(target_os = "linux")]
#[expect(
    unsafe_code,
    reason = "no other thread exists yet to read the environment"
)]
fn prepare_environment() {
    use std::env;

    // Without this variable Mesa prints errors about Wayland, even when no window is wanted.
    if env::var_os("XDG_RUNTIME_DIR").is_none() {
        unsafe { env::set_var("XDG_RUNTIME_DIR", env::temp_dir()) };
    }
    // A native Wayland window is not told of a file that is dropped on it, so X11 comes first.
    if env::var_os("DISPLAY").is_some_and(|name| !name.is_empty()) {
        unsafe { env::remove_var("WAYLAND_DISPLAY") };
    }
}
