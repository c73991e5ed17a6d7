openapi: 3.0.3
info: { title: Orders, version: '1' }
servers: [{ url: / }]
paths:
  /shops/{id}/orders:
    parameters:
      - { name: id, in: path, required: true, schema: { type: integer, format: int32 } }
    get:
      operationId: listOrders
      security: [{ key: [] }]
      parameters:
        - { name: id, in: query, schema: { type: string, enum: [a&b c] } }
        - { name: tag, in: query, schema: &colours { type: array, items: { enum: [red, blue] } } }
        - { name: csv, in: query, explode: false, schema: *colours }
        - { name: piped, in: query, style: pipeDelimited, explode: false, schema: *colours }
        - { name: since, in: query, schema: { type: string, format: date-time } }
        - { name: X-Colours, in: header, schema: *colours }
        - name: near
          in: query
          style: deepObject
          explode: true
          schema: { $ref: '#/components/schemas/Address' }
      responses:
        '200':
          description: Orders.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Order' } }
              example: [{ id: 7, total: 12.5, note: null, ship to: { city: Oslo } }]
    post:
      operationId: addOrder
      security: [{ token: [] }, { login: [] }]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Order' }
      responses:
        '201':
          description: The order.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Order' }
              example: { id: 8, total: 3, note: made }
        '404':
          description: No such shop.
          content:
            application/json:
              schema: { properties: { message: { type: string } } }
  /addresses:
    post:
      operationId: addAddress
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { $ref: '#/components/schemas/Address' }
      responses: { '204': { description: Added. } }
  /receipts:
    post:
      operationId: addReceipt
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [scan, title]
              properties:
                title: { type: string, minLength: 3 }
                scan: { type: string, format: binary }
      responses: { '204': { description: Added. } }
  /files/{name}:
    parameters: [{ name: name, in: path, required: true, schema: { type: string } }]
    put:
      operationId: putFile
      parameters: [{ name: X-Note, in: header, schema: { type: string } }]
      requestBody: { content: { application/octet-stream: {} } }
      responses: { '200': { description: The file., content: { image/png: {} } } }
components:
  securitySchemes:
    key: { type: apiKey, in: query, name: key }
    token: { type: http, scheme: bearer }
    login: { type: http, scheme: basic }
  schemas:
    Address:
      type: object
      required: [city]
      properties:
        city: { type: string, minLength: 2 }
        floor: { type: integer, format: int32 }
    Order:
      allOf:
        - type: object
          properties:
            id: { type: integer, format: int64 }
        - type: object
          required: [total, note]
          properties:
            total: { type: number, minimum: 0 }
            note: { type: string, nullable: true }
            ship to: { $ref: '#/components/schemas/Address' }
            extras: { type: object }
