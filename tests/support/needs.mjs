export const CHOICE_OF_HOST = process.env.WABASH_HOST ? { WABASH_HOST: process.env.WABASH_HOST } : {};
