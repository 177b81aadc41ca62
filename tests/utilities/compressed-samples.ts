// What the real programs made of some inputs.
const bytesOf = (base64: string) => new Uint8Array(Buffer.from(base64, 'base64'));

/** Of `seq 300`. */
export const samples = {
  bzip2: bytesOf(
    'QlpoOTFBWSZTWfqyn6IAALVIAAAQf+BAApA2HAAxqlHlP8qhVP0wT/VUhU/1Ux6n6UHUf/+qUm/VT/KqR9yJq83z7yADToDBIFhQKBYSBg6A0gA84AGuOgPI'
    + 'ANOgMEgWFAoFhIGDoDSADzgAY4SBYUCgWEgYOgNIAPOAA4cKqtrS222ySSSKAAAAAEojlttu2y2223e973vdaJohE0QiaIRNEImiETRCJohE0QiaIRNbnJtt'
    + 'tr+qtttu973ve9f1iaIRNANoBtANoBtANoBtANoBtbnMbbbWW/+222aSSS398AAAAG7tu2219tq22yaSSWwAAAAbu23m21+229bbJNJJb6AAAAN3bbfdtfLb'
    + 'b5bZJNJLfoAAAA3dttvdr1ttv22SSaS3wAAAAbu222mq222+2SSTS3gAAAB87eebbbS1bbbfbJJJ+/YAAAD4fwu5IpwoSH1ZT9EA'
  ),
  xz: bytesOf(
    '/Td6WFoAAATm1rRGAgAhARwAAAAQz1jM4ARDAQJdABiCgo8iTvimVffwmaUlDZBFkVpRtJvKrNwFMuyFUp+xSG3v3OhLuWG64JxTf5jIqVQO/D0q0wbXZkQ9'
    + 'VmSmzT3Xxx9E9BjfAgs/4sbGe+Hnf3lEHHm3Qq5luBu1DoThmoIGIzlaf3KqQ/qlmh+SwL5FcXlK1ZPGkAo5rZxlhyq2GjjH4ZMXytA+CeqwUvAQYCbAXl8Q'
    + 'kQ25eXh9l0Jg0KY4d+Ej6LsoT4hSLXVYJj9m/eKc69OvYdk1ev/7YrE8fJMc8mS4TRyFKrFcAAY2AUrrvAVI71xotTxxgZ4sbORnBs+FKnUJGYy8F0QNzTxp'
    + 'xjbEnpzS7js1Ej6TUpedidqbMQAAAGc3dbfmK+6BAAGeAsQIAABn2MVpscRn+wIAAAAABFla'
  ),
  zstd: bytesOf(
    'KLUv/QRgNQ4ASkQEBwmw6yRJiHBSmHVtAGsAawDLHXdv3nCfbXbZZI8tdti1aYN9tdVVUz211FG3Zg310UYXTfTQQgddmjTQN9tcM80zyxxzZ84wn2xyySSP'
    + 'LHLIlSmDfLHFFVM8scQRN2YM8XXr1alPlx69nR36cePFiQ8XHrycHPht1/Qsx50BxIN4iZM4EL/hNryG0/AZLsNjeIdzOAw/4Sa8hJPwES7CQ3iFUzgIv+AW'
    + 'vIJT8AkuwSN4gzM4BL9yK69yKp9yKY/ylrMcyo/cyIucyIdcyIO85CQH8gNuwAs4AR/gAjyAFziBA/C77a6b7rmNzugQ/dqtvdqpfdqlPdrbznZoP3ZjL3Zi'
    + 'H3ZhD/aykx3YD7pBL+gEfaAL9IBe6IQO0O+4Ha/jdHyOy/E43uM8DsfPuBkv42R8jIvxMF7jNA7Gr7gVr+JUfIpL8Sje4iwOxY+4ES/iRHyISwPEd92u13W6'
    + 'PtflelzvdV6H62fdrJd1sj7WxXpYr3VaB+tX3apXdao+1aV6VG91VofqR92oF3WiPtSFelAvdVIH6jfdptd0mj7TZXpM73ROh+kn3aSXdJI+0kV6SK90Sgfp'
    + 'F92iV3SKPtElekQPADVelrE='
  ),
};

/** `tar -S -V backup` of a file of a million zeros and then "end", in each format, through gzip. */
export const sparseArchives = {
  gnu: bytesOf(
    'H4sIAAAAAAACA+3RTQrCMBCG4Vl7ihxhpkmTgwjuqxYExUh/7m8pKqigoNZu3mczITNk4Mu62uz7k8zOSm/eWypSKapetRC3Ekxtlw91O/EOHcQQxjp4rGYa'
    + '7v/foiYVt/xHAH3bVY1z0uTcvZp71/8qHR/DUyKX+9v5mtqnC8aHgJ+qj9sFKQAAAAAAAAAAAAAAAMznDMMUGg0AKAAA'
  ),
  'pax 0.0': bytesOf(
    'H4sIAAAAAAACA+3VvU7DMBQFYM95ijxB4uufOhkytxNi4QGc1oWqTl3FCSo8PWkHqEIBIUGE6PkWD8dXcRQdJ++afT73obZ+4ewqI/bz+GCm1GkdjFfOpWSk'
    + 'JUlJRhjNOBEXxNJ7NoE+drYdjsKukzDp/OYuewy+b1zmbe18Vdvltt8nDP6/LL+1h2PzXRvzh+BdnL7/0qhx/6XSLD2g/1P1P+5tG10WN8+uotNHUYmYnUe7'
    + 'vql9WG5jJRJRnCdhvY6uq8qyVGKYMuOpp87FShc8EeWFsden6YtzPJE8bbpNM5zLlAVpKmZlprU0hRQFHVP7PjVv6fLjWbSfsV+q/Hf6P/ztx/0XRIqlfMr+'
    + 'tyF0n+37Kh+/HMAVcLsV7lEAAAAAAAAAAAAAAACAP+IFlFQ0MgAoAAA='
  ),
  'pax 0.1': bytesOf(
    'H4sIAAAAAAACA+3V3WqDMBwF8Fz7FD5Aifn048LbdVdjMPYA0YatNFYxOsqefqkM1jm2Migy1vO7ycUxovw9MRmaLlm7tjLu1poN5eTyWJAqNa3BfGVMSsK1'
    + '5FLyTGSaMM6Z4CR+IgsY/WD68CjkOoksXt890pfWjY2lzlTWlZWpd2MXEfj/aHJvDsfm294nz62zfvn+h9rP+y+VIPEB/V+q/74zvbfUb19tyaehqEikp9F+'
    + 'bCrX1jtfikjoT4lpbDl9OpEsToPGdGVRFEqolc7Z6v2+KxZJFjfDNuziWZFzzfO0oFrLLJci58fUfE2zj7T+fi8K/ev+h4E9TPO62TpLNdfq0ufAmf6Hv72a'
    + '9V8LrUnMlux/37bDT9edy+cvB3AF7H6DQxcAAAAAAAAAAAAAAADgj3gDfY1xiAAoAAA='
  ),
  'pax 1.0': bytesOf(
    'H4sIAAAAAAACA+3U3U6DMBjG8R73KriC0rcfFA44dR4ZE+MFdFujaBkLMLN49TIS44JRDpyLH8/vhKRvSSDlT9rX23QRm6WPl8GvBbHTk4PMmPE6mF6l1JqR'
    + '1aQ1OeUsk0RSEUvu2Bnsut63w6Ow/0m5ZHF1K56auKuDiH4ZYrn0q8fdljP4+0R67feH8kPbpfdNDN35+1cum/avTcaSPfr//v7V2H+39W0XRO0fmrYkPlmt'
    + 'NsOq5Moer258Hcrxi+Gajgdt8LGrnkNJ4+karmVS99Wwm1yRk6U8K4S12uVa5XSY+vdT9zZdfXwv+v16/8PJ3YwHd1HFICxl8tT/gZn+FUkz6d8qq1kiz9l/'
    + '2zT9Z/vm5tOX+y3986IojDLc5pK/BisRFgDMC5s1fhYAAAAAAAAAAAAAAAA/yAvkRJpeACgAAA=='
  ),
};

/** 45 MB of zeros. */
export const bzip2Bomb = bytesOf('QlpoOTFBWSZTWckBtsgBWKtAIMAAEAAACCAAMMwFKaZSSFJsVJIUni7kinChIZIDbZA=');

/** 1 MB of zeros, with a window of 64 MiB. */
export const xzBomb = bytesOf(
  '/Td6WFoAAATm1rRGAgAhARwAAAAQz1jM70I/ANFdAABv/f//o7f/Rz5IFXI5YVG4kijmo4YH+e7kHoLTL8U6PAFLsX7JiopNL6MN2X+m44wjEVPgWRjFdYri'
  + 'd/i2lH8MasDedElk4ulcU7IE2PdEDKtfDW1G6eXDdoi3llestk3haR1v+0uIEGxCy4g/XACP0E6vJiiUcR89jyThcJ6nI1/sKMuF0ZWYin4qkfIndfcZwAaY'
  + 'TZj92K/VkA/EJVP49ZE2MQWlsO5vwXBNRwzRkRGqrWAdus6xJxhcWYbpZlJYvul2rFnk5VsFCPmTwz82AAAAADKzVZfu0uHjAAHtAcCEPQDV4HauscRn+wIA'
  + 'AAAABFla'
);
