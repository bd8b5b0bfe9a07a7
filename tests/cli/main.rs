//! The `faast` command, run as a user runs it.

mod failures;
mod fields;
mod groups;
mod inputs;
mod isogenies;
#[path = "../vectors/quoted.rs"]
mod quoted;
mod usage;
mod vectors;

use serde_json::Value;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

const FAAST: &str = env!("CARGO_BIN_EXE_faast");

fn cases(lines: &str) -> impl Iterator<Item = Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap())
}

fn kernels(case: &Value) -> &'static [&'static str] {
    &["packed", "flint", "flint-only"][usize::from(case["p"] != 2)..]
}

/// Runs the command: `words` are split at spaces, and `operands` follow as they are.
fn run_with_input(words: &str, operands: &[&str], input: &[u8]) -> Output {
    let mut command = Command::new("env");
    // Where the tests run under an emulator, so must the command.
    command.args(option_env!("FAAST_TEST_RUNNER")).arg(FAAST);
    command.args(words.split_whitespace()).args(operands);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A refused command may exit without reading.
    let _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

fn run(words: &str, operands: &[&str]) -> Output {
    run_with_input(words, operands, b"")
}

/// Runs a shell script in which `$FAAST` is the command.
fn shell(script: &str) -> Output {
    let script = script.replace("\"$FAAST\"", "$FAAST_TEST_RUNNER \"$FAAST\"");
    Command::new("sh").args(["-c", &script]).env("FAAST", FAAST).output().unwrap()
}

/// The result of a successful run, less its final newline.
#[track_caller]
fn success(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().strip_suffix('\n').unwrap().to_owned()
}

#[track_caller]
fn answer(words: &str, operands: &[&str]) -> String {
    success(run(words, operands))
}

#[track_caller]
fn json(words: &str, operands: &[&str]) -> Value {
    serde_json::from_str(&answer(&format!("{words} --format json"), operands)).unwrap()
}

#[track_caller]
fn assert_fails(output: Output, status: i32, cause: &str) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "expected `{cause}`: {message}");
    assert!(message.contains(cause), "expected `{cause}`: {message}");
    assert!(output.stdout.is_empty());
}

/// Writes a scratch file, and returns the operand that names it.
fn file(name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).unwrap();
    format!("@{}", path.display())
}
