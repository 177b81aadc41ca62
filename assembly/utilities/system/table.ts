import { Bytes } from "../../text/bytes";
import { Utility } from "../support/utility";
import { BuiltinProgram, Constant } from "./builtins";
import { DateUtility } from "./date";
import { Env } from "./env";
import { Id, Whoami } from "./id";
import { Hostname, Nproc, Uname } from "./machine";
import { Nohup } from "./nohup";
import { Printenv } from "./printenv";
import { Sleep } from "./sleep";
import { Timeout } from "./timeout";
import { Which } from "./which";

export function systemUtility(name: Bytes): Utility | null {
  if (name.is("date")) return new DateUtility();
  if (name.is("env")) return new Env();
  if (name.is("false")) return new Constant(1);
  if (name.is("hostname")) return new Hostname();
  if (name.is("id")) return new Id();
  if (name.is("nohup")) return new Nohup();
  if (name.is("nproc")) return new Nproc();
  if (name.is("printenv")) return new Printenv();
  if (name.is("sleep")) return new Sleep();
  if (name.is("timeout")) return new Timeout();
  if (name.is("true")) return new Constant(0);
  if (name.is("uname")) return new Uname();
  if (name.is("which")) return new Which();
  if (name.is("whoami")) return new Whoami();
  if (name.is("[") || name.is("echo") || name.is("kill")) return new BuiltinProgram(name);
  if (name.is("printf") || name.is("pwd") || name.is("test")) return new BuiltinProgram(name);
  return null;
}
