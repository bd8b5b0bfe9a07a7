//! Options, operands and formats.

use crate::{answer, file, json, run, run_with_input, success};
use serde_json::json;

#[test]
fn the_three_formats() {
    assert_eq!(answer("tower -p 2 -k 2", &[]), "x^4 + x + 1");
    assert_eq!(answer("tower -p2 -k2 --format ntl", &[]), "[1 1 0 0 1]");
    assert_eq!(answer("-p 2 --format=json tower -k 2", &[]), "[1,1,0,0,1]");
    assert_eq!(answer("tower -p 5", &[]), "x + 4");
    for (format, zero) in [("poly", "0"), ("ntl", "[]"), ("json", "[]")] {
        assert_eq!(answer(&format!("add -p 2 -k 2 --format {format} x x"), &[]), zero);
        assert_eq!(answer(&format!("norm -p 3 -k 1 --format {format} x"), &[]), "1");
    }
    assert_eq!(answer("mul -p 2 --generators [1,x1] x2 x2", &[]), "x2 + x1");
    assert_eq!(answer("trace -p 2 --generators [1,x1] --to 1 x1*x2", &[]), "x1");
    assert_eq!(answer("minpoly -p 2 --generators [1,x1] --over 1 x2", &[]), "X^2 + X + x1");
    assert_eq!(json("minpoly -p 2 -k 1 --over 0 x", &[]), json!([[1], [1], [1]]));
}

#[test]
fn operands_may_begin_with_a_minus() {
    assert_eq!(answer("add -p 3 -k 1", &["-x + 1", "-x^2"]), "2*x^2 + 2*x + 1");
    assert_eq!(answer("add -p 3 -k 1 -- -k^2 -1", &[]), "2*x^2 + 2");
    assert_eq!(answer("lift-up -1 -1 -p 3 -k 1", &[]), "2*x + 2");
    assert_eq!(answer("tower -p 3 --base -x^2-1", &[]), "x^2 + 1");
    assert_eq!(answer("pow -p 2 -k 2 x -3", &[]), answer("pow -p 2 -k 2 x 12", &[]));
}

#[test]
fn integers_may_be_big() {
    // 10^30 is 10 modulo 15, 1 modulo 9 and 1 modulo 27.
    let big = format!("1{}", "0".repeat(30));
    assert_eq!(answer(&format!("pow -p 2 -k 2 x {big}"), &[]), "x^2 + x + 1");
    assert_eq!(answer(&format!("frobenius -p 3 -k 2 -n {big} x"), &[]), "x^3");
    assert_eq!(answer(&format!("frobenius -p 3 -k 2 -n -{big} x^3"), &[]), "x");
    assert_eq!(answer(&format!("pseudotrace -p 3 -k 2 -n {big} x^8"), &[]), "x^8");
    // x^2 has the trace 2 in F_27, which each period of three terms adds.
    assert_eq!(answer("pseudotrace -p 3 -k 1 -n 4 x^2", &[]), "x^2 + 2");
}

#[test]
fn values_come_from_files_and_standard_input() {
    let utf16: Vec<u8> = "\u{feff}x^2 +\r\n 1\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let (p, base, a) = (file("p.txt", "3\n"), file("base.txt", "4 3  1 2 0 1\n"), file("a.txt", utf16));
    assert_eq!(success(run_with_input("mul -p", &[&p, "--base", &base, &a, "-"], b"[0, 1]\n")), "2*x + 2");
    assert_eq!(success(run_with_input("pow -p 2 -k 2 x -", &[], b"4\n")), "x + 1");
}

#[test]
fn lift_up_reads_what_push_down_prints() {
    for format in ["poly", "ntl", "json"] {
        for a in ["x^7 + 2*x^3 + 1", "x^2 + 1", "0"] {
            let parts = answer(&format!("push-down -p 3 -k 2 --format {format}"), &[a]);
            assert_eq!(success(run_with_input("lift-up -p 3 -k 2 -", &[], parts.as_bytes())), a, "{parts}");
        }
    }
}

#[test]
fn bench_prints_a_checked_row_per_level() {
    let table = answer("bench -p 2 -k 6 --threads 1", &[]);
    assert_eq!(table.lines().filter(|line| line.ends_with(" ok")).count(), 6, "{table}");
    for (options, rows) in [("-p 3 -d 3 -k 2", 2), ("-p 2 --kernel flint --generators [1,x1+1]", 2), ("-p 7 -d 2", 1)] {
        let table = json(&format!("bench {options}"), &[]);
        assert_eq!(table.as_array().unwrap().len(), rows);
        assert!(table[rows - 1]["seconds"]["solve"].is_f64());
    }
}

#[test]
fn bench_checks_the_papers_algorithms() {
    for options in ["-p 2 -k 5", "-p 3 -d 2 -k 3 --kernel flint-only", "-p 2 --generators [1,x1+1]"] {
        let table = json(&format!("bench {options} --method paper"), &[]);
        assert!(table[1]["seconds"]["transposed_push_down"].is_f64() && table[1]["checked"] == true, "{table}");
    }
    assert!(answer("bench -p 7 -d 2 --method paper", &[]).contains("push-down*"));
    assert!(!answer("bench -p 7 -d 2", &[]).contains("push-down*"));
}

#[test]
fn help_and_version_go_to_standard_output() {
    assert!(answer("--help", &[]).contains("pseudotrace"));
    assert!(answer("solve -h", &[]).contains("--generators"));
    let version = answer("--version", &[]);
    assert!(version.contains("fft_small") && version.contains(faast::instruction_set()), "{version}");
    assert!(run("tower -p 2 -k 10", &[]).stderr.is_empty());
}
