const quotedOrComment = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--.*|\/\*[^]*?\*\//g;

/** SQLite would run the first of several statements, and ignore the rest without a word. */
export function checkSingleStatement(sql: string): void {
  if (!sql.includes(';')) return;
  const bare = sql.replace(quotedOrComment, ' ').trim();
  const isTrigger = /^create\s+(temp\w*\s+)?trigger\b/i.test(bare);
  if (!(isTrigger ? /;\s*end\s*;\s*[^\s;]/i : /;\s*[^\s;]/).test(bare)) return;
  throw new Error('A query may hold one SQL statement only. Execute each on its own.');
}
