//! The one table of commands. Mode errors, help and completion all read it.

use super::{Message, msg};

/// Where a command may be typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modes {
    Direct,
    Edit,
    Both,
    /// A command to the line editor itself.
    Editor,
}

/// Where a line stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Direct,
    Edit,
    /// In a file but outside any block, where the commands of both modes work.
    Script,
}

impl Modes {
    pub fn allow(self, mode: Mode) -> bool {
        !matches!(
            (self, mode),
            (Self::Direct, Mode::Edit) | (Self::Edit, Mode::Direct) | (Self::Editor, _)
        )
    }

    pub fn describe(self) -> Message {
        match self {
            Self::Direct => msg!("modes-direct"),
            Self::Edit => msg!("modes-edit"),
            Self::Editor => msg!("modes-editor"),
            Self::Both => msg!("modes-both"),
        }
    }
}

/// How far a command can be trusted to do the same in the lab.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fidelity {
    /// As the manuals describe it.
    Faithful,
    /// The manuals leave part of it open, and we chose.
    Assumed,
    /// Accepted, but it tunes hardware that is not simulated.
    NoEffect,
    /// The real controller does not know it.
    Extension,
}

impl Fidelity {
    pub fn describe(self) -> Message {
        match self {
            Self::Faithful => msg!("fidelity-faithful"),
            Self::Assumed => msg!("fidelity-assumed"),
            Self::NoEffect => msg!("fidelity-no-effect"),
            Self::Extension => msg!("fidelity-extension"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Variables,
    Flow,
    Tasks,
    Positions,
    Motion,
    Console,
    Signals,
    Programs,
    System,
}

impl Topic {
    pub fn describe(self) -> Message {
        match self {
            Self::Variables => msg!("topic-variables"),
            Self::Flow => msg!("topic-flow"),
            Self::Tasks => msg!("topic-tasks"),
            Self::Positions => msg!("topic-positions"),
            Self::Motion => msg!("topic-motion"),
            Self::Console => msg!("topic-console"),
            Self::Signals => msg!("topic-signals"),
            Self::Programs => msg!("topic-programs"),
            Self::System => msg!("topic-system"),
        }
    }
}

#[derive(Debug)]
pub struct Command {
    pub keyword: Keyword,
    pub name: &'static str,
    pub topic: Topic,
    pub modes: Modes,
    pub fidelity: Fidelity,
    /// The arguments of each form. Square brackets with a space before them mark what may be left out.
    arguments: &'static [&'static str],
    /// The key of its description in the translation files.
    pub help: &'static str,
}

impl Command {
    pub fn forms(&self) -> impl Iterator<Item = String> {
        self.arguments
            .iter()
            .map(|arguments| format!("{} {arguments}", self.name).trim_end().to_owned())
    }
}

macro_rules! commands {
    ($($topic:ident { $($keyword:ident $name:literal $modes:ident $fidelity:ident $($arguments:literal)|+;)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Keyword {
            $($($keyword,)*)*
        }

        pub static COMMANDS: &[Command] = &[$($(Command {
            keyword: Keyword::$keyword,
            name: $name,
            topic: Topic::$topic,
            modes: Modes::$modes,
            fidelity: Fidelity::$fidelity,
            arguments: &[$($arguments),+],
            help: concat!("command-", stringify!($keyword)),
        },)*)*];
    };
}

impl Keyword {
    pub fn find(word: &str) -> Option<Self> {
        COMMANDS
            .iter()
            .find(|command| command.name.eq_ignore_ascii_case(word))
            .map(|command| command.keyword)
    }

    pub fn command(self) -> &'static Command {
        &COMMANDS[self as usize]
    }

    pub fn declares(self) -> bool {
        use Keyword as K;
        matches!(
            self,
            K::Define
                | K::Global
                | K::Dim
                | K::Dimg
                | K::Defp
                | K::Defpa
                | K::Defpb
                | K::Defpc
                | K::Dimp
                | K::Dimpa
                | K::Dimpb
                | K::Dimpc
        )
    }

    /// Whether the rest of its line is stored as it is.
    pub fn takes_text(self) -> bool {
        matches!(self, Self::Comment | Self::At)
    }

    pub fn name(self) -> &'static str {
        self.command().name
    }
}

commands! {
    Variables {
        Define "DEFINE" Edit Faithful "var1 [var2 ...]";
        Global "GLOBAL" Both Faithful "var1 [var2 ...]";
        Dim "DIM" Edit Faithful "array[n]";
        Dimg "DIMG" Both Faithful "array[n]";
        Delvar "DELVAR" Both Assumed "var";
        Set "SET" Both Assumed "var = a" | "var = a op b" | "var = NOT|COMPLEMENT|ABS a" | "var = PVAL pos axis"
            | "var = PVALC pos X|Y|Z|P|R" | "var = PSTATUS pos" | "var = PAR n";
        Listvar "LISTVAR" Direct Faithful "";
    }
    Flow {
        If "IF" Edit Faithful "var op a";
        Andif "ANDIF" Edit Assumed "var op a";
        Orif "ORIF" Edit Assumed "var op a";
        Else "ELSE" Edit Faithful "";
        Endif "ENDIF" Edit Faithful "";
        For "FOR" Edit Assumed "var = a TO b";
        Endfor "ENDFOR" Edit Faithful "";
        Label "LABEL" Edit Faithful "n";
        Goto "GOTO" Edit Faithful "n";
        Gosub "GOSUB" Edit Assumed "prog";
        Comment "*" Edit Faithful "text";
    }
    Tasks {
        Run "RUN" Both Assumed "prog [priority]";
        Priority "PRIORITY" Both Faithful "prog n";
        Stop "STOP" Edit Faithful "[prog]";
        A "A" Direct Faithful "[prog]";
        Abort "ABORT" Direct Extension "[prog]";
        Suspend "SUSPEND" Both Faithful "prog";
        Continue "CONTINUE" Both Faithful "prog";
        Delay "DELAY" Edit Faithful "ticks";
        Wait "WAIT" Edit Faithful "var op a";
        Pend "PEND" Edit Faithful "var FROM global";
        Post "POST" Edit Faithful "a TO global";
        Qpend "QPEND" Edit Assumed "var FROM array";
        Qpost "QPOST" Edit Assumed "a TO array";
        Trigger "TRIGGER" Edit Assumed "prog BY IN|OUT n [0|1]";
        Stat "STAT" Direct Assumed "";
    }
    Positions {
        Defp "DEFP" Both Faithful "pos";
        Defpa "DEFPA" Both Faithful "pos";
        Defpb "DEFPB" Both Faithful "pos";
        Defpc "DEFPC" Both Faithful "pos axis";
        Dimp "DIMP" Both Faithful "vector[n]";
        Dimpa "DIMPA" Both Faithful "vector[n]";
        Dimpb "DIMPB" Both Faithful "vector[n]";
        Dimpc "DIMPC" Both Faithful "vector[n] axis";
        Delp "DELP" Both Faithful "pos";
        Undef "UNDEF" Both Faithful "pos";
        Here "HERE" Both Faithful "pos";
        Herer "HERER" Both Faithful "pos" | "pos base" | "pos c1 c2 c3 c4 c5";
        Teach "TEACH" Both Assumed "pos" | "pos x y z pitch roll";
        Teachr "TEACHR" Both Faithful "pos [base]" | "pos [base] x y z pitch roll";
        Setp "SETP" Both Faithful "pos = other";
        Setpv "SETPV" Both Faithful "pos" | "pos axis counts" | "pos c1 c2 c3 c4 c5";
        Setpvc "SETPVC" Both Assumed "pos X|Y|Z|P|R value";
        Shift "SHIFT" Both Faithful "pos BY axis counts";
        Shiftc "SHIFTC" Both Assumed "pos BY X|Y|Z|P|R value";
        Attach "ATTACH" Direct Faithful "vector" | "OFFA|OFFB|OFFC|?";
        Listp "LISTP" Direct Faithful "";
        Listpv "LISTPV" Direct Faithful "pos";
    }
    Motion {
        Move "MOVE" Both Assumed "pos [ticks]";
        Moved "MOVED" Edit Assumed "pos [ticks]";
        Movel "MOVEL" Both Assumed "pos [ticks]";
        Moveld "MOVELD" Edit Assumed "pos [ticks]";
        Movec "MOVEC" Both Assumed "end via";
        Movecd "MOVECD" Edit Assumed "end via";
        Moves "MOVES" Both Assumed "vector first last [ticks]";
        Movesd "MOVESD" Edit Assumed "vector first last [ticks]";
        Speed "SPEED" Both Assumed "percent";
        Speeda "SPEEDA" Both Assumed "percent";
        Speedb "SPEEDB" Both Assumed "percent";
        Speedc "SPEEDC" Both Assumed "percent axis";
        Mprofile "MPROFILE" Both Assumed "PARABOLE|TRAPEZE [A|B|C]";
        Exact "EXACT" Both NoEffect "A|B|C|OFFA|OFFB|OFFC";
        Clrbuf "CLRBUF" Both Faithful "[axis]";
        Clrbufa "CLRBUFA" Both Faithful "";
        Clrbufb "CLRBUFB" Both Faithful "";
        Home "HOME" Both Assumed "[axis]";
        Hhome "HHOME" Both Assumed "axis";
        Open "OPEN" Both Assumed "[force]";
        Close "CLOSE" Both Assumed "[force]";
        Jaw "JAW" Both Assumed "percent [ticks]";
        Con "CON" Direct Faithful "[axis]";
        Cona "CONA" Direct Faithful "";
        Conb "CONB" Direct Faithful "";
        Coff "COFF" Direct Faithful "[axis]";
        Coffa "COFFA" Direct Faithful "";
        Coffb "COFFB" Direct Faithful "";
        IntOn "INT_ON" Both NoEffect "axis1 [axis2 ...]";
        IntOff "INT_OFF" Both NoEffect "axis1 [axis2 ...]";
        Ton "TON" Direct NoEffect "[axis]";
        Toff "TOFF" Direct NoEffect "[axis]";
        Clr "CLR" Direct Faithful "axis|*";
    }
    Console {
        Print "PRINT" Both Faithful "\"text\"|a ...";
        Println "PRINTLN" Edit Faithful "[\"text\"|a ...]";
        Read "READ" Edit Faithful "\"text\"|var ...";
        Get "GET" Edit Faithful "var";
        Echo "ECHO" Direct Faithful "";
        Noecho "NOECHO" Direct Faithful "";
        At "@" Edit Assumed "command";
        Quiet "QUIET" Direct Faithful "";
        Noquiet "NOQUIET" Direct Faithful "";
        Do "DO" Direct Faithful "command";
        Sencom "SENCOM" Edit Faithful "port a";
        Getcom "GETCOM" Edit Faithful "port var";
        Prcom "PRCOM" Edit Faithful "port \"text\"|a ...";
        Prlncom "PRLNCOM" Edit Faithful "port \"text\"|a ...";
        Readcom "READCOM" Edit Assumed "port var";
        Clrcom "CLRCOM" Edit Faithful "port";
        Cls "CLS" Both Extension "";
        Help "HELP" Both Assumed "[command]";
    }
    Signals {
        Disable "DISABLE" Direct Faithful "IN|OUT n" | "?";
        Enable "ENABLE" Direct Faithful "IN|OUT n";
        Force "FORCE" Direct Faithful "IN|OUT n 0|1" | "?";
        Lson "LSON" Both Assumed "";
        Lsoff "LSOFF" Both Faithful "";
    }
    Programs {
        Program "PROGRAM" Edit Faithful "prog";
        End "END" Edit Faithful "";
        Edit "EDIT" Direct Faithful "[prog]";
        S "S" Editor Faithful "[line]";
        P "P" Editor Faithful "";
        L "L" Editor Faithful "first last";
        Del "DEL" Editor Faithful "";
        Exit "EXIT" Editor Faithful "";
        List "LIST" Direct Faithful "[prog]";
        Dir "DIR" Direct Assumed "";
        Copy "COPY" Direct Faithful "prog new";
        Rename "RENAME" Direct Assumed "prog new";
        Remove "REMOVE" Direct Faithful "prog";
        Empty "EMPTY" Direct Assumed "prog";
        Send "SEND" Direct Assumed "[prog]";
        Sendprog "SENDPROG" Direct Assumed "";
        Sendvar "SENDVAR" Direct Assumed "";
        Sendpoint "SENDPOINT" Direct Assumed "";
        Sendpar "SENDPAR" Direct Assumed "";
        Receive "RECEIVE" Direct Assumed "[prog]";
        Append "APPEND" Direct Assumed "";
    }
    System {
        Show "SHOW" Direct Faithful "DIN|DOUT|ENCO|SPEED" | "DAC|PAR n";
        Let "LET" Both Assumed "PAR n = a";
        Init "INIT" Direct Assumed "CONTROL|PROFILE|EDITOR";
        Config "CONFIG" Direct Assumed "[?]";
        Free "FREE" Direct Assumed "";
        Test "TEST" Direct Assumed "";
        Ver "VER" Direct Assumed "";
    }
}
