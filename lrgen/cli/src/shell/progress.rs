//! A line on the terminal that says what slow work is going on.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::write_message;

const QUIET: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(200);

/// Runs `work`, which must print nothing. After a second, a terminal shows `activity` and the time.
pub fn with_progress<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    std::thread::scope(|scope| {
        let (_working, done) = mpsc::channel();
        // If no thread can be started, the work is still done, in silence.
        _ = std::thread::Builder::new().spawn_scoped(scope, move || show_until(&done, activity));
        work()
    })
}

fn show_until(done: &Receiver<()>, activity: &str) {
    let started = Instant::now();
    let (mut wait, mut width) = (QUIET, 0);
    while done.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
        let line = format!("{activity}… {:.1} s", started.elapsed().as_secs_f32());
        write_message(&format!("\r{line}"));
        (wait, width) = (TICK, line.chars().count());
    }
    if width > 0 {
        write_message(&format!("\r{:width$}\r", ""));
    }
}
