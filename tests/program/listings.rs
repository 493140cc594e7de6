//! Files as people have them.

use crate::support::Sandbox;

type Encoder<'a> = &'a dyn Fn(&str) -> Vec<u8>;

const CAPTURE: &str = ">list demo\n                PROGRAM   DEMO\n                *********************\n\
    575: SET       N = 2\n    576: IF        N > 1\n    578:   MOVED     V[3]\n    579: ELSE( 576)\n    580   * Otherwise\n\
    581: ENDIF( 576)\n    582: PRINT     N T[4] N\n    583: END\n(END)\n>\n";

#[test]
fn a_capture_reports_each_missing_name_once_and_can_be_given_them() {
    let sandbox = Sandbox::new();
    let report = sandbox.write("demo.txt", CAPTURE).call("check demo.txt --json").json();
    assert_eq!(
        report["diagnostics"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["line"].as_u64().unwrap())
            .collect::<Vec<_>>(),
        [4, 6, 10]
    );
    assert!(
        sandbox.call("check demo.txt").stderr.contains("--declare")
            && sandbox.call("check demo.txt --declare").status == 0
    );
    assert_eq!(
        sandbox.read("demo.txt"),
        format!("GLOBAL N\nDIMP V[3]\nDIMG T[4]\n{CAPTURE}")
    );
}

#[test]
fn each_form_of_listing_runs() {
    let forms = [
        "  10: PRINT \"ok\"\n  11: END\n(END)\n>",
        "  10 GOSUB SUB\n  11 END\nPROGRAM SUB\n*****\n 12 PRINT \"ok\"\n 13 END\n(END)",
        "$pr 1 P\n\n   PROGRAM   P\n   *****\n\n@QUIET\nPRINT     \"ok\"\n\nEND\n\n(END)\n",
        "$v 1 N 5\n$l 2 I P 0\n$p 1 1 A 1 2 3 4 -5 1\n$pr 1 P\nSET I = PVAL A 5\nSET I = I + N\nIF I = 0\nPRINT \"ok\"\nENDIF\nEND\n(END)",
        ">EDIT P\ny\n 25:?PRINT \"ok\"\n 26:?EXIT\n>RUN P\n\0Done.\n>",
    ];
    for form in forms {
        assert_eq!(Sandbox::new().write("f", form).call("run f").stdout, "ok", "{form}");
    }
}

#[test]
fn every_encoding_and_line_end_gives_the_same_result() {
    let program = "* año\nDEFP P\nTEACH P\n3000\n0\n900\n-900\n0\nMOVED P\nPRINT \"señal\"\n";
    let scene = "format = 1\n[[cube]]\nname = \"cañón\"\ncenter_mm = [200, 200, 20]\n";
    let run = |encode: Encoder| {
        Sandbox::new()
            .write("a", encode(program))
            .write("s", encode(scene))
            .call("run a --scene s --json")
            .json()
    };
    let clean = run(&|text| text.into());
    assert_eq!(
        (&clean["output"], &clean["objects"][0]["name"]),
        (&"señal".into(), &"cañón".into())
    );

    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let curly = |text: &str| {
        text.split('"')
            .zip(["“", "”"].iter().cycle())
            .map(|(piece, quote)| format!("{piece}{quote}"))
            .collect::<String>()
    };
    let charsets: [Encoder; 8] = [
        &|text| format!("\u{FEFF}{text}").into(),
        &|text| utf16(text, u16::to_le_bytes),
        &|text| utf16(text, u16::to_be_bytes),
        &|text| utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        &|text| utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes),
        &|text| text.chars().map(|letter| letter as u8).chain([0x1A]).collect(),
        &|text| text.replace(' ', "\t").into(),
        &|text| curly(text).trim_end_matches('“').replace(' ', "\u{A0}").into(),
    ];
    for (charset, line_end) in charsets
        .into_iter()
        .flat_map(|charset| ["\n", "\r\n", "\r"].map(|end| (charset, end)))
    {
        assert_eq!(run(&|text| charset(&text.replace('\n', line_end))), clean);
    }
}

#[test]
fn a_code_page_that_is_only_a_guess_is_named_for_programs_scenes_and_exercises() {
    let word = b"\xCA\xF3\xE1\xE8\xEA \xEF\xEE\xE4\xED\xFF\xF2";
    let sandbox = Sandbox::new();
    sandbox
        .write("a", [b"PRINT \"", &word[..], b"\""].concat())
        .write("s", [b"format = 1\n# ", &word[..]].concat())
        .write(
            "e",
            [
                b"format = 1\ntitle = '",
                &word[..],
                b"'\n[[case]]\ngoals = [{ uses = 'PRINT' }]",
            ]
            .concat(),
        );
    let reply = sandbox.call("run a --scene s");
    assert_eq!(reply.stdout, "Кубик поднят");
    for (name, said) in [
        ("a", &reply.stderr),
        ("s", &reply.stderr),
        ("e", &sandbox.call("grade e a").stderr),
    ] {
        assert!(
            said.contains(&format!("{name} is not UTF-8, and was read as windows-1251")),
            "{said}"
        );
    }
}

#[test]
fn what_was_typed_around_a_listing_is_not_run_and_listpv_gives_values() {
    let capture = "----RAM TEST COMPLETE.\nSYSTEM READY !\n>home\nWAIT!! HOMING...\nHoming complete(robot).\n>global n\n\
        >set n = 7\n\0Done.\n>speeed 5\nACL - unrecognized request.\n>list demo\n      PROGRAM   DEMO\n      *********\n\
        10: PRINT     N\nType <cr> to continue\n11: SET       N = PVAL P 2\n12: PRINT     N\n13: END\n(END)\n>run demo\nDone.\n\
        >listpv p\nPosition P\n 1:0        2: 171     3:-3       4:-2       5:0\n X: 4711    Y:0        Z: 2016    P:-636     R:-1\n\
        >listpv position\n 1:5 2:5 3:5 4:5 5:5\n X: 1 Y:1 Z:1 P:1 R:1\n>print \"no\"\nno\n>delp p\n>";
    let sandbox = Sandbox::new();
    let reply = sandbox.write("demo.txt", capture).call("run demo.txt");
    assert_eq!(
        (reply.status, reply.stdout.as_str(), reply.stderr.trim()),
        (0, "0171", "")
    );
    assert_eq!(sandbox.call("export demo.txt -o demo.dnl").status, 0);
    assert_eq!(sandbox.call("run demo.dnl").stdout, "0171");
}
