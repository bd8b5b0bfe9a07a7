//! Results on standard output; warnings, and progress if it is a terminal, on standard error.

use crate::failure::{Failure, Outcome};
use faast::Step;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::Once;
use std::thread;
use std::time::Duration;

/// Quicker work shows no spinner.
const SPINNER_DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

pub struct Terminal {
    progress: ProgressBar,
}

impl Terminal {
    /// Starts a spinner, which appears if the work lasts.
    pub fn new() -> Self {
        let progress = ProgressBar::hidden().with_style(spinner_style()).with_message("working");
        if io::stderr().is_terminal() {
            let spinner = progress.clone();
            // Without this thread there is merely no spinner.
            let _ = thread::Builder::new().spawn(move || {
                thread::sleep(SPINNER_DELAY);
                reveal(&spinner);
                while !spinner.is_finished() {
                    spinner.tick();
                    thread::sleep(TICK);
                }
            });
        }
        Self { progress }
    }

    /// Turns the spinner into a bar.
    pub fn start_bar(&self) {
        self.progress.set_style(bar_style());
        reveal(&self.progress);
    }

    /// Turns a bar back into the spinner.
    pub fn end_bar(&self) {
        self.progress.set_style(spinner_style());
        self.progress.set_message("working");
    }

    /// Shows the library's steps in a bar, which appears if the work lasts.
    pub fn watch(&self) -> impl Fn(Step) -> ControlFlow<()> + Sync {
        let is_bar = Once::new();
        move |step| {
            is_bar.call_once(|| self.progress.set_style(bar_style()));
            self.advance_bar(step.task.to_owned(), step.done, step.total);
            ControlFlow::Continue(())
        }
    }

    pub fn advance_bar(&self, message: String, done: u64, total: u64) {
        self.progress.update(|state| {
            state.set_len(total.max(1));
            state.set_pos(done);
        });
        self.progress.set_message(message);
    }

    /// Runs `action` with the progress off the screen.
    pub fn quietly<T>(&self, action: impl FnOnce() -> T) -> T {
        self.progress.suspend(action)
    }

    /// Prints one line of the result, at once.
    pub fn print(&self, line: impl Display) -> Outcome {
        let mut out = io::stdout().lock();
        self.quietly(|| writeln!(out, "{line}").and_then(|()| out.flush())).map_err(Failure::Output)
    }

    pub fn warn(&self, message: impl Display) {
        let _ = self.quietly(|| writeln!(io::stderr(), "faast: warning: {message}"));
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.progress.finish_and_clear();
    }
}

fn reveal(progress: &ProgressBar) {
    if progress.is_hidden() && !progress.is_finished() {
        // This target stays hidden unless standard error is a terminal.
        progress.set_draw_target(ProgressDrawTarget::stderr());
    }
}

fn spinner_style() -> ProgressStyle {
    style("{spinner} {msg} ({elapsed})")
}

fn bar_style() -> ProgressStyle {
    style("{spinner} {msg} [{bar:30}] {percent}% ({elapsed})").progress_chars("=> ")
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the templates are valid")
}
