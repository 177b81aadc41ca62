import { commands } from '../support/utilities.ts';

const script = (text: string) => ['bash', '-c', text];

commands('bc: arithmetic', [
  {
    run: ['bc'],
    stdin: '1+2*3; (1+2)*3; 7/2; -7/2; 7%3; -7%3; 2^10; -2^2; 2^3^2; 1- -1\n',
    stdout: '7\n9\n3\n-3\n1\n-1\n1024\n4\n512\n2\n',
  },
  {
    run: ['bc'],
    stdin: 'scale=3; 10/3; 1/8; -1/3; 2/1; 10%3; 5.5%2; 0/5; 1/10000\n',
    stdout: '3.333\n.125\n-.333\n2.000\n.001\n0\n0\n0\n',
  },
  {
    run: ['bc'],
    stdin: '1.50+2.5; 1.5*1.5; 1.25*1.25; .1-.1; 0.50; 00.10; 1.; -0.0; 3.999/1\n',
    stdout: '4.00\n2.2\n1.56\n0\n.50\n.10\n1\n0\n3\n',
  },
  {
    run: ['bc'],
    stdin: 'scale=2; 1.5^3; 2^-2; 1.05^10; 0^0; 1.50^0; 1.5^1; (-2)^3; 1.234^2\n',
    stdout: '3.37\n.25\n1.62\n1\n1\n1.5\n-8\n1.522\n',
  },
  {
    run: ['bc'],
    stdin: '2^200; 2^300; 99999999999999999999*99999999999999999999; 10^30/7; 10^30%999999999999\n',
    stdout: '1606938044258990275541962092341162602522202993782792835301376\n'
      + '20370359763344860862684456884093781610514683936659362506361404493543\\\n81299763336706183397376\n'
      + '9999999999999999999800000000000000000001\n142857142857142857142857142857\n1000000\n',
  },
  {
    run: ['bc'],
    stdin: 'scale=80; 1/7; -1/7\n',
    stdout: '.1428571428571428571428571428571428571428571428571428571428571428571\\\n4285714285714\n'
      + '-.142857142857142857142857142857142857142857142857142857142857142857\\\n14285714285714\n',
  },
  {
    run: ['bc'],
    stdin: 'sqrt(16); sqrt(17); sqrt(2.00); sqrt(0); sqrt(1.0); sqrt(.0004); sqrt(3); scale=30; sqrt(2'
      + '); sqrt(10^40); sqrt(.5)\n',
    stdout: '4\n4\n1.41\n0\n1\n.0200\n1\n1.414213562373095048801688724209\n'
      + '100000000000000000000.000000000000000000000000000000\n.707106781186547524400844362104\n',
  },
  {
    run: ['bc'],
    stdin: 'length(123.45); length(.001); length(0); length(0.00); length(10^20); scale(1.230); scale(5)\n',
    stdout: '5\n3\n1\n2\n21\n3\n0\n',
  },
  {
    run: ['bc'],
    stdin: '1<2; 2<=1; 1.0==1; 1!=1; -1>-2; 3>=3; !0; !5; 2&&3; 0&&1; 0||0; 0||7; !1==2; 1+1>1\n',
    stdout: '1\n0\n1\n0\n1\n1\n1\n0\n1\n0\n0\n1\n1\n1\n',
  },
  {
    run: ['bc'],
    stdin: 'a=5; a; (a=6); a+=2; a; a*=2; a-=1; a/=2; a%=4; a^=3; a; a++; a; --a; b=a=3; b; c=1<2; c\n',
    stdout: '5\n6\n8\n27\n27\n28\n27\n3\n1\n1\n',
  },
  {
    run: ['bc'],
    stdin: 'a[3]=4; a[3]++; ++a[3]; a[3]+=2; a[3]; a[100]; a; i=1; a[i++]+=5; i; a[1]\n',
    stdout: '4\n6\n8\n0\n0\n2\n5\n',
  },
  { run: ['bc'], stdin: '5; last+1; .*2\n', stdout: '5\n6\n12\n' },
  { run: ['bc'], stdin: '0&&(x=1); x; 1||(x=2); x\n', stdout: '0\n0\n1\n0\n' },
  { run: ['bc'], stdin: '12\\\n34+1\n', stdout: '1235\n' },
]);

commands('bc: bases', [
  {
    run: ['bc'],
    stdin: 'obase=16; 255; -255; 10.5; 0; 2^70; .1\n',
    stdout: 'FF\n-FF\nA.8\n0\n400000000000000000\n.1\n',
  },
  {
    run: ['bc'],
    stdin: 'obase=2; 10; .75; 3.3; 2^80\n',
    stdout: '1010\n.1100000\n11.0100\n10000000000000000000000000000000000000000000000000000000000000000000\\\n'
      + '0000000000000\n',
  },
  { run: ['bc'], stdin: 'obase=100; 12345.678; obase=17; 35\n', stdout: ' 01 23 45.67 80\n 02 01\n' },
  { run: ['bc'], stdin: 'ibase=16; FF; 1F.8; A; ibase=A; 10\n', stdout: '255\n31.5\n10\n10\n' },
  { run: ['bc'], stdin: 'ibase=2; 1010; 102; 9; .11; obase=1010; 11\n', stdout: '10\n5\n9\n.75\n3\n' },
  { run: ['bc'], stdin: 'A; 1A; ZZ; ibase=36; ZZ\n', stdout: '10\n19\n99\n1295\n' },
  { run: ['bc'], stdin: 'define f() { ibase=16; return 10; }\nf(); f()\n', stdout: '10\n16\n' },
]);

commands('bc: statements', [
  { run: ['bc'], stdin: 'for (i=0; i<3; i++) i\n', stdout: '0\n1\n2\n' },
  { run: ['bc'], stdin: 'i=0; while (1) { if (++i==2) continue; if (i>3) break; i }\n', stdout: '1\n3\n' },
  { run: ['bc'], stdin: 'for (;;) { 1; break }; 2\n', stdout: '1\n2\n' },
  { run: ['bc'], stdin: 'if (0) 1 else 2; if (1) 3 else 4; if (0) 5\n6\n', stdout: '2\n3\n6\n' },
  { run: ['bc'], stdin: 'if (1)\n{\n1\n2\n}\n', stdout: '1\n2\n' },
  {
    run: ['bc'],
    stdin: 'for(i=0;i<2;i++) { for(j=0;j<5;j++) { if (j==1) break; j }; if (i) continue; 9 }\n',
    stdout: '0\n9\n0\n',
  },
  { run: ['bc'], stdin: '"a\\nb\nc"; print "x\\ty\\q\\\\", 1+1, "\\n"\n', stdout: 'a\\nb\ncx\ty"\\2\n' },
  { run: ['bc'], stdin: '/* a\nb */ 1 # c\n2\n', stdout: '1\n2\n' },
  { run: ['bc'], stdin: '1\nquit\n2\n', stdout: '1\n' },
  { run: ['bc'], stdin: '1; if (0) quit\n2\n' },
  { run: ['bc'], stdin: '1; halt; 2\n3\n', stdout: '1\n' },
  { run: ['bc'], stdin: 'if (0) halt; 2\n', stdout: '2\n' },
  {
    run: ['bc'],
    stdin: 'define f(n) { if (n<2) return 1; return (n*f(n-1)); }\nf(25)\n',
    stdout: '15511210043330985984000000\n',
  },
  {
    run: ['bc'],
    stdin: 'define f(x, y) {\n auto a, b[]\n a=x; b[0]=y; return (a)+g()\n}\ndefine g() { return b[0]*a }\n'
      + 'a=1; f(2,3); a\n',
    stdout: '8\n1\n',
  },
  { run: ['bc'], stdin: 'define f(a[], *b[]) { a[0]=1; b[0]=2; }\nf(x[], y[]); x[0]; y[0]\n', stdout: '0\n0\n2\n' },
  { run: ['bc'], stdin: 'define void p(x) { print x, "\\n"; return; }\np(3)\n', stdout: '3\n' },
  { run: ['bc'], stdin: 'define f()\n{\nreturn\n}\nf()\n', stdout: '0\n' },
  { run: ['bc'], stdin: 'define f(x) { return x }; f(a[1]+2); f(a=3)\n', stdout: '2\n3\n' },
  { run: ['bc'], stdin: 'define f(x) { return x } f(1)\n', stdout: '1\n' },
  { run: ['bc'], stdin: 'define f(n) { if (n) return f(n-1)+1; }\nf(20000)\n', stdout: '20000\n' },
  { run: ['bc', '-q', 'p'], stdin: '5\n-2.5\n', files: { p: 'x=read(); x*read()\n' }, stdout: '-12.5\n' },
  {
    run: ['bc'],
    stdin: '2^300\n',
    env: { BC_LINE_LENGTH: '0' },
    stdout: '2037035976334486086268445688409378161051468393665936250636140449354381299763336706183397376\n',
  },
  {
    run: ['bc'],
    stdin: '2^100\n',
    env: { BC_LINE_LENGTH: '10' },
    stdout: '12676506\\\n00228229\\\n40149670\\\n3205376\n',
  },
  { run: ['bc'], stdin: '1/4\n', env: { BC_ENV_ARGS: '-l -q' }, stdout: '.25000000000000000000\n' },
  {
    run: script('for n in {65526..65536}; do printf "%${n}s%s\\n" "" "ab=12;ab<=12/* */# c"; done | bc | uniq -c'),
    stdout: '     11 1\n',
  },
  { run: script('seq 100000 | paste -sd+ | bc'), stdout: '5000050000\n' },
  { run: script('coproc bc; echo 1+1 >&${COPROC[1]}; read -u ${COPROC[0]} x; echo $x'), stdout: '2\n' },
]);

commands('bc -l', [
  {
    run: ['bc', '-l'],
    stdin: '1/3; 4*a(1); e(1); l(2); s(1); c(1); j(0,1)\n',
    stdout: '.33333333333333333333\n3.14159265358979323844\n2.71828182845904523536\n.69314718055994530941\n'
      + '.84147098480789650665\n.54030230586813971740\n.76519768655796655144\n',
  },
  {
    run: ['bc', '-l'],
    stdin: 'e(0); l(1); s(0); c(0); a(0); l(0); j(0,0); j(2,0)\n',
    stdout: '1.00000000000000000000\n0\n0\n1.00000000000000000000\n0\n'
      + '-99999999999999999999.00000000000000000000\n1.00000000000000000000\n0\n',
  },
  {
    run: ['bc', '-l'],
    stdin: 'e(-5); e(50); e(-100); e(.001); l(1000000); l(.00001); l(10^50); a(-7); a(.2); a(10^9)\n',
    stdout: '.00673794699908546709\n5184705528587072464087.45332293348538482746\n0\n1.00100050016670834166\n'
      + '13.81551055796427410410\n-11.51292546497022842008\n115.12925464970228420089\n'
      + '-1.42889927219073269641\n.19739555984988075837\n1.57079632579489661923\n',
  },
  {
    run: ['bc', '-l'],
    stdin: 's(100); c(-3.5); s(-.5); c(1000); j(3,7.5); j(-1,2); j(1,30)\n',
    stdout: '-.50636564110975879365\n-.93645668729079633769\n-.47942553860420300027\n.56237907629070299107\n'
      + '-.25806091319346031166\n-.57672480775687338720\n-.11875106261662293652\n',
  },
  {
    run: ['bc', '-l'],
    stdin: 'scale=50; 4*a(1); e(2); l(3); s(2); c(2)\n',
    stdout: '3.14159265358979323846264338327950288419716939937508\n'
      + '7.38905609893065022723042746057500781318031557055184\n'
      + '1.09861228866810969139524523692252570464749055782274\n'
      + '.90929742682568169539601986591174484270225497144789\n'
      + '-.41614683654714238699756822950076218976600077107554\n',
  },
  {
    run: ['bc', '-l'],
    stdin: 'scale=2; e(1); l(10); s(1); a(1); scale; scale=0; e(3); l(100)\n',
    stdout: '2.71\n2.30\n.84\n.78\n2\n20\n4\n',
  },
  {
    run: ['bc', '-l'],
    stdin: 'l(8)/l(2); e(l(2)*.5); ibase=2; e(10)\n',
    stdout: '3.00000000000000000002\n1.41421356237309504878\n7.38905609893065022723\n',
  },
]);

commands('bc: errors', [
  { run: ['bc'], stdin: '1+\n2\n', stdout: '2\n', stderr: '(standard_in) 2: syntax error\n' },
  { run: ['bc'], stdin: '1 2; 3\n4\n', stdout: '4\n', stderr: '(standard_in) 1: syntax error\n' },
  {
    run: ['bc'],
    stdin: '1 $ 2\n3\n',
    stdout: '3\n',
    stderr: '(standard_in) 1: illegal character: $\n(standard_in) 1: syntax error\n',
  },
  { run: ['bc'], stdin: '1\r\n2\n', stdout: '2\n', stderr: '(standard_in) 1: illegal character: ^M\n' },
  { run: ['bc'], stdin: '1e5\n', stderr: '(standard_in) 1: syntax error\n' },
  { run: ['bc'], stdin: 'break\n1\n', stdout: '1\n', stderr: '(standard_in) 1: Break outside a for/while\n' },
  { run: ['bc'], stdin: 'return 1\n2\n', stderr: /Return outside of a function/, stdout: '2\n' },
  { run: ['bc'], stdin: '{ 1\n', stderr: /syntax error/ },
  { run: ['bc'], stdin: '/* a\n', stderr: /EOF encountered in a comment/ },
  { run: ['bc'], stdin: '1+1', stderr: '(standard_in) 1: syntax error\n' },
  { run: ['bc', 'nope'], stderr: 'File nope is unavailable.\n', status: 1 },
  { run: ['bc', 'p'], files: { p: '1\n)\n' }, stdout: '1\n', stderr: 'p 2: syntax error\n' },
  { run: ['bc'], stdin: '1; 1/0; 2\n3\n', stderr: /^Runtime \w+ \(func=.*\): Divide by zero\n$/, stdout: '1\n3\n' },
  { run: ['bc'], stdin: '1%0\n', stderr: /^Runtime \w+ \(func=.*\): Modulo by zero\n$/ },
  { run: ['bc'], stdin: 'sqrt(-1)\n', stderr: /^Runtime \w+ \(func=.*\): Square root of a negative number\n$/ },
  { run: ['bc'], stdin: 'f(1)\n', stderr: /^Runtime \w+ \(func=.*\): Function f not defined.\n$/ },
  { run: ['bc'], stdin: 'define f(x) { }\nf()\n', stderr: /^Runtime \w+ \(func=.*\): Parameter number mismatch\n$/ },
  { run: ['bc'], stdin: 'a[-1]\n', stderr: /^Runtime \w+ \(func=.*\): Array a subscript out of bounds.\n$/ },
  { run: ['bc'], stdin: '2^1.5\n', stderr: /^Runtime \w+ \(func=.*\): non-zero scale in exponent\n$/, stdout: '2\n' },
  { run: ['bc'], stdin: '2^(10^20)\n', stderr: /^Runtime \w+ \(func=.*\): exponent too large in raise\n$/ },
  {
    run: ['bc'],
    stdin: 'ibase=1; ibase\n',
    stderr: /^Runtime \w+ \(func=.*\): ibase too small, set to 2\n$/,
    stdout: '2\n',
  },
  {
    run: ['bc'],
    stdin: 'define f(x) { return 1/0 }\nx=1; f(2)\nx\n',
    stderr: /^Runtime \w+ \(func=.*\): Divide by zero\n$/,
    stdout: '1\n',
  },
  { run: ['bc'], stdin: 'scale=3; 0^-1\nscale\n', stderr: /divide by zero/i, stdout: '3\n' },
]);
