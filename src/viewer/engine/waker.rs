//! Wakes the window, which sleeps while nothing changes.

use std::sync::{Arc, Weak};
use std::thread;
use std::time::Duration;

use bevy::prelude::*;
use bevy::winit::{EventLoopProxyWrapper, WinitUserEvent};

/// Lets another thread ask for a frame. With no window it does nothing.
#[derive(Resource, Clone)]
pub struct Waker(Arc<dyn Fn() + Send + Sync>);

impl FromWorld for Waker {
    fn from_world(world: &mut World) -> Self {
        let proxy = world
            .get_resource::<EventLoopProxyWrapper>()
            .map(|wrapper| (**wrapper).clone());
        Self(Arc::new(move || {
            if let Some(proxy) = &proxy {
                // This fails only when the event loop has closed, and then there is nothing to wake.
                let _ = proxy.send_event(WinitUserEvent::WakeUp);
            }
        }))
    }
}

impl Waker {
    pub fn wake(&self) {
        self.0();
    }

    /// Asks for one frame, after a while.
    pub fn wake_after(&self, delay: Duration) {
        let waker = self.clone();
        thread::spawn(move || {
            thread::sleep(delay);
            waker.wake();
        });
    }

    /// Asks for a frame at each interval, for as long as `work` lives.
    pub fn wake_every<T: Send + Sync + 'static>(&self, interval: Duration, work: Weak<T>) {
        let waker = self.clone();
        thread::spawn(move || {
            while work.strong_count() > 0 {
                thread::sleep(interval);
                waker.wake();
            }
        });
    }
}
