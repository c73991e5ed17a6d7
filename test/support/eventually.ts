/** Retries an assertion until it holds. */
export async function eventually(assertion) {
  const deadline = Date.now() + 15_000;
  for (;;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  }
}
