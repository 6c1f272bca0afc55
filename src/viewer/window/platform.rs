//! What the window needs on one system or another.

use bevy::prelude::*;
use bevy::render::camera::ExtractedCamera;
use bevy::render::view::{ViewTarget, create_surfaces};
use bevy::render::{Render, RenderApp, RenderSystems};

pub fn plugin(app: &mut App) {
    if let Some(render_app) = app.get_sub_app_mut(RenderApp) {
        render_app.add_systems(
            Render,
            release_unused_targets
                .in_set(RenderSystems::PrepareViews)
                .before(create_surfaces),
        );
    }
    #[cfg(target_os = "macos")]
    app.add_systems(Update, make_quit_close_the_window.run_if(run_once));
    #[cfg(windows)]
    app.add_systems(Startup, leave_own_console);
}

/// A minimised window has no size, so Bevy drops its camera but keeps the camera's hold on the last
/// frame. DirectX 12 cannot resize a window whose frame is held, and that error ends the program.
fn release_unused_targets(
    mut commands: Commands,
    unused: Query<Entity, (With<ViewTarget>, Without<ExtractedCamera>)>,
) {
    for view in &unused {
        commands.entity(view).remove::<ViewTarget>();
    }
}

/// The menu's Quit, which is Cmd+Q, ends the program at once. Closing the window asks about unsaved work.
#[cfg(target_os = "macos")]
#[expect(unsafe_code, reason = "AppKit cannot check that an action exists")]
fn make_quit_close_the_window(_main_thread: bevy::ecs::system::NonSendMarker) {
    use objc2::{MainThreadMarker, sel};
    use objc2_app_kit::NSApplication;

    let application = MainThreadMarker::new().map(NSApplication::sharedApplication);
    let Some(menu_bar) = application.and_then(|application| application.mainMenu()) else {
        return;
    };
    let titles = menu_bar.itemArray().to_vec();
    for menu in titles.iter().filter_map(|title| title.submenu()) {
        for item in menu.itemArray().to_vec() {
            if item.action() == Some(sel!(terminate:)) {
                // SAFETY: every window answers `performClose:`, which takes the same argument.
                unsafe { item.setAction(Some(sel!(performClose:))) };
            }
        }
    }
}

/// Windows opens a console for a program that is started by a click. A terminal's is left alone.
#[cfg(windows)]
#[expect(unsafe_code, reason = "no safe interface closes a console")]
fn leave_own_console() {
    use windows_sys::Win32::System::Console::{FreeConsole, GetConsoleProcessList};

    let mut processes = [0; 2];
    // SAFETY: the list is given with its length, and what is printed with no console is dropped.
    unsafe {
        if GetConsoleProcessList(processes.as_mut_ptr(), processes.len() as u32) == 1 {
            FreeConsole();
        }
    }
}
