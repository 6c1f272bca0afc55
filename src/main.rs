//! The `loadbay` program. All of its work is done in the library.

fn main() -> std::process::ExitCode {
    // Without this variable Mesa prints errors about Wayland, even when no window is wanted.
    #[cfg(target_os = "linux")]
    if std::env::var_os("XDG_RUNTIME_DIR").is_none() {
        #[expect(
            unsafe_code,
            reason = "no other thread exists yet to read the environment"
        )]
        unsafe {
            std::env::set_var("XDG_RUNTIME_DIR", std::env::temp_dir());
        }
    }
    loadbay::run_command_line()
}
