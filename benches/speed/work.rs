//! The programs and scenes that are measured.

use std::fmt::Write;

/// The same work in ACL and in Lua. Both print its result, which must agree.
pub struct Contest {
    pub name: &'static str,
    pub acl: &'static str,
    pub lua: &'static str,
}

pub const CONTESTS: [Contest; 4] = [
    Contest {
        name: "integer loops",
        acl: "DEFINE I J S T\nFOR I = 1 TO 3000\nFOR J = 1 TO 3000\nSET T = I * J\nSET S = S + T\nSET S = S MOD 1000003\n\
              ENDFOR\nENDFOR\nPRINT S",
        lua: "local s = 0 for i = 1, 3000 do for j = 1, 3000 do local t = i * j s = s + t s = s % 1000003 end end io.write(s)",
    },
    Contest {
        name: "arrays",
        acl: "DEFINE I J K\nDIM V[1000]\nFOR I = 1 TO 8000\nSET V[1] = I\nFOR J = 2 TO 1000\nSET K = J - 1\n\
              SET V[J] = V[J] + V[K]\nSET V[J] = V[J] AND 65535\nENDFOR\nENDFOR\nPRINT V[1000]",
        lua: "local v = {} for j = 1, 1000 do v[j] = 0 end for i = 1, 8000 do v[1] = i for j = 2, 1000 do local k = j - 1 \
              v[j] = v[j] + v[k] v[j] = v[j] & 65535 end end io.write(v[1000])",
    },
    Contest {
        name: "branches",
        acl: "DEFINE I N R S\nFOR I = 1 TO 60000\nSET N = I\nLABEL 1\nIF N > 1\nSET R = N MOD 2\nIF R = 0\nSET N = N / 2\nELSE\n\
              SET N = N * 3\nSET N = N + 1\nENDIF\nSET S = S + 1\nGOTO 1\nENDIF\nENDFOR\nPRINT S",
        lua: "local s = 0 for i = 1, 60000 do local n = i while n > 1 do local r = n % 2 if r == 0 then n = n // 2 else \
              n = n * 3 n = n + 1 end s = s + 1 end end io.write(s)",
    },
    Contest {
        name: "GOSUB",
        acl: "GLOBAL S\nPROGRAM MAIN\nDEFINE I\nFOR I = 1 TO 8000000\nGOSUB ADD\nENDFOR\nPRINT S\nEND\nPROGRAM ADD\nSET S = S + 3\nEND",
        lua: "local s = 0 local function add() s = s + 3 end for i = 1, 8000000 do add() end io.write(s)",
    },
];

/// Cubes on arcs of ten, 100 mm apart. The first arc is the one that the arm works on.
pub fn scene(cubes: usize) -> String {
    (0..cubes).fold("format = 1\n".into(), |mut scene, cube| {
        let (x, y, yaw) = spot(cube);
        _ = writeln!(
            scene,
            "[[cube]]\nname = \"c{cube}\"\ncenter_mm = [{x:.1}, {y:.1}, 20]\nyaw_deg = {yaw}"
        );
        scene
    })
}

fn spot(cube: usize) -> (f64, f64, f64) {
    let radius = 330.0 + 100.0 * (cube / 10) as f64;
    let degrees = -90.0 + 20.0 * (cube % 10) as f64;
    (
        radius * degrees.to_radians().cos(),
        radius * degrees.to_radians().sin(),
        degrees,
    )
}

/// Lifts each of ten cubes, and lets it go at a height over where it stood, round after round.
pub fn handling(rounds: u32, drop_mm: u32) -> String {
    let mut program = "DIMP UP[10]\nDIMP DOWN[10]\nDIMP PUT[10]\n".to_owned();
    for cube in 0..10 {
        let (x, y, _) = spot(cube);
        for (name, z) in [("UP", 1400), ("DOWN", 200), ("PUT", 200 + 10 * drop_mm)] {
            _ = writeln!(
                program,
                "TEACH {name}[{}] {:.0} {:.0} {z} -900 0",
                cube + 1,
                10.0 * x,
                10.0 * y
            );
        }
    }
    program
        + &format!(
            "PROGRAM MAIN\nDEFINE R I\nFOR R = 1 TO {rounds}\nFOR I = 1 TO 10\nMOVED UP[I]\nMOVELD DOWN[I]\nCLOSE\nMOVELD UP[I]\n\
             MOVELD PUT[I]\nOPEN\nMOVELD UP[I]\nENDFOR\nENDFOR\nEND\n"
        )
}

/// Programs of 30 lines each, of every common kind.
pub fn long_program(lines: usize) -> String {
    const BODY: &str = "  FOR I = 1 TO 9\n    SET T[I] = N + I\n    IF T[I] > 4\n      PRINTLN \"big \" T[I]\n    ELSE\n      \
        * a remark\n      MOVED V[I] 100\n    ENDIF\n  ENDFOR\n";
    let programs = (0..lines / 30).map(|number| format!("PROGRAM P{number}\n  DEFINE I\n{}END\n", BODY.repeat(3)));
    "GLOBAL N\nDIMG T[9]\nDIMP V[9]\n".to_owned() + &programs.collect::<String>()
}

/// Teaches each position on a line of its own, and reads each back.
pub fn positions(count: usize) -> String {
    let each = (0..count).map(|at| {
        format!(
            "DEFP P{at}\nTEACH P{at} 3000 {} 2000 -900 0\nSET N = PVALC P{at} Y\n",
            at % 2000
        )
    });
    "GLOBAL N\n".to_owned() + &each.collect::<String>()
}

/// Cubes in the air, clear of the robot. Each layer is `lean_mm` further along than the one below.
pub fn falling(cubes: usize, layers: usize, lean_mm: f64) -> String {
    let mut scene = "format = 1\n".to_owned();
    for cube in 0..cubes {
        let [column, layer] = [cube / layers, cube % layers];
        let x = 700.0 + 120.0 * (column / 20) as f64 + lean_mm * layer as f64;
        let [y, z] = [120 * (column % 20), 100 + 60 * layer];
        _ = writeln!(scene, "[[cube]]\nname = \"c{cube}\"\ncenter_mm = [{x:.0}, {y}, {z}]");
    }
    scene
}
