/** What a file has been found to be. */
@final
export class Kind {
  charset: string = "binary";

  constructor(public description: string, public mimeType: string = "application/octet-stream") {}
}
