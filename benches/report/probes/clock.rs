//! Timing a call, and ending the process with an answer.

use serde::Serialize;
use std::{
    process,
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::{Duration, Instant},
};

/// Prints the answer and exits while holding the output's lock, so that there is only one.
pub fn answer(value: impl Serialize) {
    let _lock = std::io::stdout().lock();
    println!("{}", serde_json::to_string(&value).expect("plain data"));
    process::exit(0)
}

pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64())
}

/// Runs `work`, and ends the process with the given outcome if that takes too long.
pub fn within<T>(limit: Option<f64>, outcome: impl Serialize + Send + 'static, work: impl FnOnce() -> T) -> T {
    let (_alive, receiver) = mpsc::channel::<()>();
    if let Some(limit) = limit {
        thread::spawn(move || {
            if receiver.recv_timeout(Duration::from_secs_f64(limit)) == Err(RecvTimeoutError::Timeout) {
                answer(outcome);
            }
        });
    }
    work()
}
