// The words that schemes give a meaning to. In STAGES and TAG_STAGES a meaning is the word's code in a key, so those
// lists are frozen. `vcs` refuses a lone number after a word of FLAVOURS or TICKETS, and a later release must not
// refuse more. So TICKETS is frozen too, and a new flavour needs a new meaning that `vcs` ignores.

import { isLetter } from '../../text/ascii.js';
import type { Int } from '../../text/int.js';
import { at, meaning, vocabulary } from './reader-api.js';
import { skipLetters } from './text.js';

/** The stage words of `lenient` and `docker`. */
export const STAGES = vocabulary(`a: nightly  b: canary  c: snapshot  d: dev devel  e: ea
  g: alpha a  i: beta b  m: milestone m  o: preview pre  p: rc cr c
  r: release final ga stable  t: post patch pl p rev r sp update u`);

export const TAG_STAGES = vocabulary(`a: nightly  b: canary  c: snapshot  d: dev develop  e: ea
  g: alpha a  i: beta b  m: milestone m  o: preview pre prerelease tp  p: rc cr c candidate
  r: release final ga stable  t: post patch pl p rev r sp update u hotfix`);

/**
 * The number after an `f` word is part of the flavour: alpine3.21, java17. After an `n` word it counts rebuilds: ls131.
 */
export const FLAVOUR = 0x66;

/** Distributions and their releases, platforms, runtimes and editions. One letter counts only before a digit: x86. */
export const FLAVOURS = vocabulary(`f:
  al alma almalinux alpine amazonlinux amzn arch azurelinux busybox centos deb debian distroless el fc fedora leap
  mariner nanoserver ol opensuse oracle oraclelinux photon redhat rhel rocky rockylinux scratch sles suse ubi ubuntu
  wheezy jessie stretch buster bullseye bookworm trixie forky duke sid
  trusty xenial bionic focal jammy lunar mantic noble oracular plucky questing resolute wolfi
  aarch amd arm armel armhf armv i loong mips ppc riscv x universal wasm
  android darwin freebsd ios linux ltsc macos osx win windows windowsservercore gnu glibc msvc musl uclibc
  adoptopenjdk amazoncorretto azul corretto eclipse graal graalvm hotspot ibm ibmjava java javaee jdk jre openj openjdk
  sapmachine semeru temurin zulu scala groovy dotnet netcore mono erlang otp go golang node nodejs perl php py pypy
  python ruby cpu cu cuda cudnn gpu rocm
  apache caddy fastcgi fpm jetty nginx passenger tomcat unit hadoop spark mariadb mysql pg postgres postgresql
  aio base bit builder ce cli community core curl datacenter developer dind ee enterprise fat fips full generic headful
  headless jakarta kernel lite lts management micro microprofile minimal native nonroot onbuild openssl oss otel plus
  rootless runtime scm sdk server slim standalone static threaded unprivileged webprofile zts
  abi all any bin binary cp cpuv installer manylinux musllinux noarch none portable setup source sources src
  aws azure cloud gcp lowlatency rt k rke
  n: ls eks eksbuild gke lsio s`);

/** The number after one of these is a ticket's or a commit's. */
export const TICKETS = vocabulary('t: pr mr pull issue ticket bug bugfix fix feat feature sha commit');

/** Whether the first or the last word of a name is in a list. A single letter never counts. */
export function hasWordAtEnd(list: Int, start: Int, stop: Int): boolean {
  while (stop > start && !isLetter(at(stop - 1))) stop--;
  let last = stop;
  while (last > start && isLetter(at(last - 1))) last--;
  return isListed(list, start, skipLetters(start)) || isListed(list, last, stop);
}

function isListed(list: Int, start: Int, stop: Int): boolean {
  return stop - start > 1 && meaning(list, start, stop) !== 0;
}
