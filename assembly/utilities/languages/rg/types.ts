// The file types of `rg -t`.
import { Char } from "../../../text/ascii";
import { Bytes } from "../../../text/bytes";
import { Options } from "../../support/options";
import { Utility } from "../../support/utility";
import { Rules } from "./rules";

/** Each is a name, and the globs that belong to it. */
const KNOWN_TYPES = "\
asm:*.S,*.asm,*.s awk:*.awk c:*.[chH],*.[chH].in,*.cats clojure:*.clj,*.cljc,*.cljs,*.cljx \
cmake:*.cmake,CMakeLists.txt config:*.cfg,*.conf,*.config,*.ini \
cpp:*.[ChH],*.[ChH].in,*.[ch]pp,*.[ch]pp.in,*.[ch]xx,*.[ch]xx.in,*.cc,*.cc.in,*.hh,*.hh.in,*.inl cs:*.cs \
csharp:*.cs css:*.css,*.scss csv:*.csv dart:*.dart diff:*.diff,*.patch docker:*Dockerfile* \
elixir:*.eex,*.ex,*.exs erlang:*.erl,*.hrl go:*.go gradle:*.gradle groovy:*.gradle,*.groovy h:*.h,*.hpp \
haskell:*.c2hs,*.cpphs,*.hs,*.hsc,*.lhs html:*.ejs,*.htm,*.html java:*.java,*.jsp,*.jspx,*.properties \
js:*.js,*.jsx,*.vue json:*.json,composer.lock jsonl:*.jsonl julia:*.jl jupyter:*.ipynb,*.jpynb kotlin:*.kt,*.kts \
less:*.less lock:*.lock,package-lock.json log:*.log lua:*.lua \
make:*.mak,*.mk,[Gg][Nn][Uu]makefile,[Gg][Nn][Uu]makefile.am,[Gg][Nn][Uu]makefile.in,[Mm]akefile,[Mm]akefile.am,\
[Mm]akefile.in \
markdown:*.markdown,*.md,*.mdown,*.mkdn md:*.markdown,*.md,*.mdown,*.mkdn nix:*.nix objc:*.h,*.m \
ocaml:*.ml,*.mli,*.mll,*.mly perl:*.PL,*.perl,*.pl,*.plh,*.plx,*.pm,*.t php:*.php,*.php3,*.php4,*.php5,*.phtml \
protobuf:*.proto py:*.py r:*.R,*.Rmd,*.Rnw,*.r readme:*README,README* rst:*.rst \
ruby:*.gemspec,*.rb,*.rbw,.irbrc,Gemfile,Rakefile,config.ru rust:*.rs sass:*.sass,*.scss scala:*.sbt,*.scala \
sh:*.bash,*.bashrc,*.csh,*.cshrc,*.ksh,*.kshrc,*.sh,*.tcsh,*.zsh,.bash_login,.bash_logout,.bash_profile,.bashrc,\
.cshrc,.kshrc,.login,.logout,.profile,.tcshrc,.zlogin,.zlogout,.zprofile,.zshenv,.zshrc,bash_login,bash_logout,\
bash_profile,bashrc,profile,zlogin,zlogout,zprofile,zshenv,zshrc \
sql:*.psql,*.sql svg:*.svg swift:*.swift tex:*.bib,*.cls,*.dtx,*.ins,*.ltx,*.sty,*.tex tf:*.tf \
toml:*.toml,Cargo.lock ts:*.ts,*.tsx txt:*.txt vim:*.vim \
xml:*.dtd,*.rng,*.sch,*.xhtml,*.xjb,*.xml,*.xml.dist,*.xsd,*.xsl,*.xslt yaml:*.yaml,*.yml zig:*.zig";

/** Each is `NAME:GLOB,GLOB`. A name may come several times. */
export function definedTypes(options: Options): Bytes[] {
  const cleared = options.values("--type-clear");
  const known = Bytes.from(KNOWN_TYPES).split(Char.Space);
  const types = new Array<Bytes>();
  for (let i = 0; i < known.length; i++) {
    let isCleared = false;
    for (let n = 0; n < cleared.length; n++) if (defines(known[i], cleared[n])) isCleared = true;
    if (!isCleared) types.push(known[i]);
  }
  return types.concat(options.values("--type-add"));
}

function defines(type: Bytes, name: Bytes): bool {
  return type.peek(name.length) == Char.Colon && type.hasAt(name, 0);
}

/** A file of a type that `-t` names is listed, and one that `-T` names is negated. */
export function rulesOfTypes(owner: Utility, options: Options): Rules {
  const rules = new Rules();
  for (let i = 0; i < options.given.length; i++) {
    const option = options.given[i];
    if (!option.is("-t") && !option.is("-T")) continue;
    const types = definedTypes(options);
    const name = option.value!;
    const before = rules.count;
    for (let n = 0; n < types.length; n++) {
      if (!name.is("all") && !defines(types[n], name)) continue;
      const globs = types[n].slice(types[n].indexOf(Char.Colon) + 1);
      if (globs.startsWith("include:")) owner.fail("--type-add with include: is not supported");
      rules.add(Bytes.from(`${option.is("-T") ? "!" : ""}{${globs}}`), false);
    }
    if (rules.count == before) owner.fail(`unrecognized file type: ${name}`);
  }
  return rules;
}
