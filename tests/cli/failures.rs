//! Exit statuses, limits, and output that cannot be written.

use crate::{FAAST, answer, assert_fails, file, run, run_with_input, shell, success};
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

#[test]
fn no_answer_is_status_1() {
    for (words, cause) in [
        ("inv -p 2 -k 2 0", "zero"),
        ("div -p 2 -k 2 x []", "zero"),
        ("pow -p 2 -k 2 0 -1", "zero"),
        ("solve -p 2 -k 1 x", "root"),
    ] {
        assert_fails(run(words, &[]), 1, cause);
    }
}

#[test]
fn bad_usage_is_status_2() {
    for (words, cause) in [
        ("", "Usage"),
        ("tower", "-p"),
        ("tower -p 2 --fromat json", "--fromat"),
        ("tower -p 2 -z", "-z"),
        ("tower -p 2 --format xml", "poly, ntl or json"),
        ("tower -p 4", "prime"),
        ("tower -p 18446744073709551629", "below 2^64"),
        ("tower -p 2 -k -1", "negative"),
        ("tower -p 2 -d 0", "degree"),
        ("tower -p 2 --threads 0", "at least 1"),
        ("tower -p 3 --kernel packed", "2"),
        ("tower -p 2 --base x^2+1", "irreducible"),
        ("tower -p 2 -d 2 --base x^2+x+1", "--base"),
        ("tower -p 2 -k 1 --generators [1]", "--generators"),
        ("tower -p 2 --generators [1,1]", "trace 0"),
        ("mul -p 2 x", "<B>"),
        ("mul -p 2 -k 2 x x^+", "B: line 1, column 3"),
        ("inv -p 2 @no-such-file", "no-such-file"),
        ("pow -p 2 1 1.5", "E: line 1, column 2"),
        ("push-down -p 2 1", "subfield"),
        ("lift-up -p 2 -k 2 1 1 1", "2"),
        ("trace -p 2 -k 2 --to 3 x", "levels are 0 to 2"),
        ("pseudotrace -p 2 -k 2 -n -1 x", "negative"),
        ("to-primitive -p 2 -k 2 x", "--generators"),
        ("isogeny -p 2 -d 5 --degree 3 --domain [0,0,0,0,0] --codomain [1,0,0,0,1]", "singular"),
        ("isogeny -p 2 -d 5 --degree 4 --domain [1,0,0,0,1] --codomain [1,0,0,0,1]", "characteristic"),
    ] {
        assert_fails(run(words, &[]), 2, cause);
    }
    assert_fails(run_with_input("mul -p 2 - -", &[], b"1"), 2, "only one");
}

#[test]
fn the_impossible_is_refused_under_a_memory_cap() {
    for words in [
        "tower -p 2 -k 50",
        "bench -p 2 -k 50",
        "tower -p 2 -k 18446744073709551615",
        "tower -p 101 -d 199 -k 5",
        "tower -p 2 -d 1000000000000",
        "tower -p 2305843009213693951 -k 1",
        "tower -p 2305843009213693951 --generators [1]",
        "tower -p 2 --base x^99999999999",
        "isogeny -p 2 -d 5 --degree 1000000000001 --domain [1,0,0,0,1] --codomain [1,0,0,0,1]",
        // These fit the default limits, or the raised ones, but not the cap.
        "inv -p 3 -k 16 x",
        "inv -p 2 -k 40 --max-degree 1099511627776 --max-memory 1000T x",
    ] {
        assert_fails(shell(&format!("set -f; ulimit -v 1048576; \"$FAAST\" {words}")), 2, "limit");
    }
}

#[test]
fn what_fits_runs_under_a_memory_cap() {
    let capped = shell("ulimit -v 131072; \"$FAAST\" inv -p 2 -k 18 --threads 64 x+1");
    assert!(success(capped) == answer("inv -p 2 -k 18 x+1", &[]));
}

#[test]
fn options_move_the_limits() {
    let nested = format!("{}x{}", "(".repeat(100), ")".repeat(100));
    assert_fails(run("inv -p 2 -k 1", &[&nested]), 2, "--max-nesting");
    assert_eq!(answer("inv -p 2 -k 1 --max-nesting 100", &[&nested]), "x + 1");
    assert_fails(run("tower -p 2 -k 5 --max-degree 31", &[]), 2, "--max-degree");
    assert_fails(run("tower -p 2 -d 9 --max-base-degree 8", &[]), 2, "--max-base-degree");
    assert_fails(run("tower -p 2 -k 24 --max-memory 1M", &[]), 2, "--max-memory");
    assert_fails(run("inv -p 2 --max-memory 1M", &[&file("long.txt", vec![b'1'; 2 << 20])]), 2, "--max-memory");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for words in ["tower -p 2 -k 20", "bench -p 2 -k 22"] {
        let output = shell(&format!("{{ \"$FAAST\" {words} --format json; echo \"status $?\" >&2; }} | head -c 1"));
        assert_eq!((&output.stdout[..], &output.stderr[..]), (&b"["[..], &b"status 0\n"[..]));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported() {
    for words in ["tower -p 2 -k 2", "tower -p 2 -k 18", "bench -p 2 -k 2", "--help"] {
        assert_fails(shell(&format!("\"$FAAST\" {words} >/dev/full")), 2, "cannot write");
    }
    assert_fails(shell("\"$FAAST\" tower -p 4 2>/dev/full"), 2, "");
}

#[test]
fn without_threads_the_command_still_answers() {
    let words = "frobenius -p 2 -k 20 -n 12345 --format ntl x^777777+x";
    let expected = answer(words, &[]);
    for threads in ["", "--threads 2"] {
        // No stack is this large, so no thread starts, even for root.
        let script = format!("RUST_MIN_STACK=1152921504606846976 \"$FAAST\" {words} {threads}");
        assert!(success(shell(&script)) == expected);
    }
}

#[test]
fn an_abort_under_a_memory_cap_stays_an_abort() {
    let script = "ulimit -c 0; ulimit -v 1048576; exec \"$0\" inv -p 2 -";
    let mut child = Command::new("sh").args(["-c", script, FAAST]).stdin(Stdio::piped()).spawn().unwrap();
    // This is more than a pipe holds, so the command is reading by the time that it is written.
    let mut input = child.stdin.take().unwrap();
    input.write_all(&vec![b' '; 2 << 20]).unwrap();
    assert!(shell(&format!("kill -ABRT {}", child.id())).status.success());
    assert_eq!(child.wait().unwrap().signal(), Some(libc::SIGABRT));
}
